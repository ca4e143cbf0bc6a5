namespace Nde.Learners;

/// <summary>What all our own learners have in common: none picks a column by its name or place.</summary>
internal interface IBuiltInLearner : ILearner
{
    bool ILearner.AcceptsAnyReference => true;
}

- name: Start
- name: Overview
  href: ../README.md
- name: Tutorial
  href: tutorial.md
- name: Installing
  href: install.md
- name: Glossary
  href: glossary.md
- name: How to
- name: From question to option
  href: questions.md
- name: Time to an event
  href: follow-up.md
- name: Markers in a vaccine trial
  href: vaccines.md
- name: Surveys and missing values
  href: surveys.md
- name: How far to trust a result
  href: trust.md
- name: Reports and plots
  href: report.md
- name: Checking a result
  href: verification.md
- name: R
  href: r.md
- name: "C# and F#"
  href: library.md
- name: An estimand of your own
  href: estimands.md
- name: Simulation studies
  href: studies.md
- name: Moving from medoutcon or natmed2
  href: migrating.md
- name: Method
- name: The method
  href: method.md
- name: Small samples and heavy weights
  href: calibration.md
- name: Learners
  href: learners.md
- name: Further estimators and effects
  href: estimators.md
- name: Accuracy
  href: accuracy.md
- name: The paper's application
  href: application.md
- name: Reference
- name: The command
  href: command.md
- name: Data files and plans
  href: input.md
- name: "Formulas: estimators and intervals"
  href: formulas.md
- name: "Formulas: estimands"
  href: formulas-estimands.md
- name: "Formulas: follow-up times"
  href: formulas-hazards.md
- name: Performance
  href: performance.md
- name: Changes
  href: ../CHANGELOG.md
- name: Contributing
- name: Contributing
  href: ../CONTRIBUTING.md
- name: Architecture
  href: architecture.md

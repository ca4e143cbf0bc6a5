library(testthat)
library(nde)

test_check("nde")

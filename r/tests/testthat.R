library(testthat)
library(roughcast)

test_check("roughcast")

# Times pcaPP's l1median_NLM.
# Usage: Rscript l1median.R FILE COUNT DIMENSION OPTIMUM
# FILE holds the points as little-endian doubles, one coordinate after another.
# Prints the median seconds and the relative error, at the loosest setting
# that is within 1e-9.
if (!requireNamespace("pcaPP", quietly = TRUE)) quit(status = 3)
arguments <- commandArgs(trailingOnly = TRUE)
count <- as.integer(arguments[2])
dimension <- as.integer(arguments[3])
optimum <- as.numeric(arguments[4])
numbers <- readBin(arguments[1], "double", count * dimension, endian = "little")
points <- matrix(numbers, count)

for (tolerance in 10^-(2:12)) {
  centre <- pcaPP::l1median_NLM(points, tol = tolerance)$par
  error <- sum(sqrt(rowSums(sweep(points, 2, centre)^2))) / optimum - 1
  if (error <= 1e-9) break
}
solve <- function() pcaPP::l1median_NLM(points, tol = tolerance)
seconds <- replicate(5, system.time(solve())[["elapsed"]])
cat(median(seconds), error, "\n")

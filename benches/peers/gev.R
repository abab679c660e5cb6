# Prints the seconds that evd takes for one GEV fit: the best of five turns over the samples in a file.
# It is spared the standard errors, which our fit does not find either.
library(evd)

samples <- as.matrix(read.table(commandArgs(trailingOnly = TRUE)[1]))
dimnames(samples) <- NULL
rows <- rep(seq_len(nrow(samples)), 200)
turn <- function() {
  spent <- system.time(for (row in rows) fgev(samples[row, ], std.err = FALSE))
  (spent[["user.self"]] + spent[["sys.self"]]) / length(rows)
}
cat(min(replicate(5, turn())), "\n")

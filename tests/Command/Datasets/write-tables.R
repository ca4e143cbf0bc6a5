# Writes seeded tables with haven, in each format and version.
# Usage: Rscript write-tables.R FOLDER ROWS...
# The files named table-6-* in tests/reference/datasets come from it.
library(haven)

with_gaps <- function(values, gaps = NA) {
  places <- which(runif(length(values)) < 0.2)
  values[places] <- gaps[sample.int(length(gaps), length(places), TRUE)]
  values
}

texts <- function(rows, longest) {
  alphabet <- c(letters, " ", ",", "\u00e9", "\u0416", "\u6297", "\U0001F489")
  one <- function(size) paste(sample(alphabet, size, TRUE), collapse = "")
  sizes <- c(longest, sample.int(longest, rows - 1, TRUE))
  with_gaps(paste0("x", vapply(sizes, one, ""), "x"), "")
}

common <- function(rows) {
  whole <- c(-101:152, -2147483647, 2147483620)
  tibble::tibble(
    normal = with_gaps(rnorm(rows)),
    wide = with_gaps(rnorm(rows) * 10^runif(rows, -70, 70)),
    whole = with_gaps(as.integer(sample(whole, rows, TRUE))),
    truth = with_gaps(runif(rows) < 0.5),
    word = texts(rows, 1),
    phrase = texts(rows, 30),
    day = with_gaps(as.Date("1950-01-01") + sample(40000, rows, TRUE)),
    moment = with_gaps(.POSIXct(round(runif(rows, -1e9, 2e9)), tz = "UTC"))
  )
}

with_labels <- function(table, rows) {
  arms <- c("plac\u00e9bo", "\u75ab\u82d7", "NA", "a label of some length")
  table$arm <- with_gaps(factor(sample(arms, rows, TRUE), arms))
  scale <- with_gaps(as.numeric(sample(-1:5, rows, TRUE)))
  table$scale <- labelled(scale, c(refused = -1, none = 0, worst = 5))
  table
}

write_stata <- function(rows, stem) {
  for (version in c(8, 10, 12, 13, 14, 15)) {
    table <- with_labels(common(rows), rows)
    tagged <- with_gaps(as.numeric(sample(3, rows, TRUE)), tagged_na(letters))
    table$tagged <- labelled(tagged, c(one = 1, absent = tagged_na("a")))
    if (version >= 13) table$essay <- texts(rows, 200)
    if (version >= 14) table[["\u00e2ge_of_a_longer_name"]] <- runif(rows)
    path <- sprintf("%s-%d.dta", stem, version)
    write_dta(table, path, version, label = "title", strl_threshold = 150)
  }
}

write_spss <- function(rows, stem) {
  table <- with_labels(common(rows), rows)
  codes <- function() with_gaps(as.numeric(sample(c(1:9, -9), rows, TRUE)))
  table$three <- labelled_spss(codes(), c(gone = 9), na_values = c(7, 8, 9))
  table$range <- labelled_spss(codes(), na_values = 2, na_range = c(6, 8))
  table$below <- labelled_spss(codes(), na_range = c(-Inf, 0))
  sexes <- sample(c("m", "f", "x"), rows, TRUE)
  table$sex <- labelled_spss(sexes, c(male = "m", female = "f"), "x")
  sites <- sample(c("a long code", "another long code", "x"), rows, TRUE)
  table$site <- labelled_spss(sites, c(first = "a long code"), "x")
  table$essay <- texts(rows, 400)
  table[["\u00e2ge_of_a_longer_name"]] <- runif(rows)
  table$clock <- hms::hms(sample(86399, rows, TRUE))
  attr(table$normal, "label") <- "a title"
  write_sav(table, paste0(stem, "-none.sav"), compress = "none")
  write_sav(table, paste0(stem, "-byte.sav"), compress = "byte")
  write_sav(table, paste0(stem, ".zsav"), compress = "zsav")
}

write_transport <- function(rows, stem) {
  table <- common(rows)
  table$tagged <- with_gaps(rnorm(rows), tagged_na(c(LETTERS, "_")))
  table$clock <- hms::hms(sample(86399, rows, TRUE))
  write_xpt(table, paste0(stem, "-5.xpt"), version = 5, name = "FIVE")
  write_xpt(table[1], paste0(stem, "-narrow.xpt"), version = 5, name = "NARROW")
  table$a_name_of_more_than_8_letters <- texts(rows, 200)
  attr(table$normal, "label") <- strrep("a long title ", 10)
  write_xpt(table, paste0(stem, "-8.xpt"), version = 8, name = "EIGHT")
}

arguments <- commandArgs(TRUE)
for (rows in as.integer(arguments[-1])) {
  set.seed(rows)
  stem <- file.path(arguments[1], paste0("table-", rows))
  write_stata(rows, stem)
  write_spss(rows, stem)
  write_transport(rows, stem)
}

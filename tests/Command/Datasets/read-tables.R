# Saves what haven reads from each file in a folder, as FILE.json.
# Usage: Rscript read-tables.R FOLDER
library(haven)

# Each cell's number and its text, either of which may be absent.
cells <- function(column) {
  values <- as.vector(unclass(column))
  labels <- attr(column, "labels")
  labels <- labels[!is.na(labels)]
  number <- text <- rep(NA_character_, length(values))
  if (inherits(column, c("Date", "POSIXct"))) {
    text <- sub("T00:00:00", "", format(column, "%Y-%m-%dT%H:%M:%S"))
  } else if (inherits(column, "hms")) {
    text <- as.character(column)
  } else if (is.character(values)) {
    text <- values
  } else {
    number <- ifelse(is.na(values), NA_character_, sprintf("%.17g", values))
  }
  place <- match(values, labels)
  text[!is.na(place)] <- names(labels)[place[!is.na(place)]]
  list(numbers = number, texts = text)
}

# These two were saved by Stata and by SPSS themselves.
folder <- commandArgs(TRUE)
examples <- c("iris.dta", "iris.sav")
copied <- file.copy(system.file("examples", examples, package = "haven"), folder)
stopifnot(copied)

for (path in list.files(folder, full.names = TRUE)) {
  table <- switch(tools::file_ext(path),
    dta = read_dta(path, encoding = "UTF-8"),
    xpt = read_xpt(path),
    read_sav(path)
  )
  json <- jsonlite::toJSON(lapply(table, cells), na = "null")
  writeLines(json, paste0(path, ".json"), useBytes = TRUE)
}

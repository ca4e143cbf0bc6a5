# Writes the columns in use as a file that the command reads as R sees them.

# Returns the arguments that describe the file, and any notes and warnings.
write_frame <- function(data, arguments, syntax, path) {
  for (name in intersect(names(arguments), c("sheet", "delimiter", "decimal", "encoding"))) {
    fail("`", name, "` describes a file, and `data` is a data frame. Leave it out.")
  }
  naming <- syntax[syntax$value == "COL" & syntax$name %in% names(arguments), ]
  for (name in naming$name) require_columns(data, arguments[[name]], name)
  used <- unique(unlist(arguments[naming$name]))
  # Covariates and mediators may be categories. A column with a role of its own keeps its codes.
  features <- setdiff(used, unlist(arguments[naming$name[!naming$several]]))
  columns <- Map(as_column, as.list(data)[used], used, used %in% features)

  cells <- Map(function(name, column) c(csv_quote(name), column$cells), used, columns)
  file <- file(path, "wb")
  on.exit(close(file))
  writeLines(do.call(paste, c(unname(cells), sep = ",")), file, useBytes = TRUE)

  factors <- used[vapply(columns, function(column) isTRUE(column$is_factor), TRUE)]
  declared <- intersect(factors, c(features, arguments[["outcome"]]))
  undeclared <- unname(columns[setdiff(used, arguments[["categorical"]])])
  said <- function(kind) do.call(rbind, lapply(undeclared, `[[`, kind))
  arguments$categorical <- union(arguments[["categorical"]], declared)
  arguments <- c(with_levels_as_written(arguments, syntax, columns), delimiter = "comma", decimal = "point")
  list(arguments = Filter(length, c(arguments, encoding = "utf-8")), notes = said("note"), warnings = said("warning"))
}

require_columns <- function(data, columns, argument) {
  for (name in columns) {
    count <- sum(names(data) == name)
    hint <- if (count == 0) did_you_mean(name, names(data), '"')
    if (count != 1) fail("`", argument, '` names "', name, '", and `data` has ', count, " columns of that name.", hint)
  }
}

# `cells` is the text of each row. `written` gives, for what a user may call a level, what the cells call it.
as_column <- function(x, name, is_feature) {
  if (is.list(x) && !inherits(x, "POSIXlt") || NCOL(x) != 1) {
    fail('Column "', name, '" is a list or a matrix. Give each of its parts a column of its own.')
  }
  if (inherits(x, "haven_labelled")) return(labelled_column(x, name, is_feature))
  if (is.factor(x)) return(factor_column(x))
  list(cells = plain_cells(x), note = if (is_feature) note_on_text(x, name))
}

plain_cells <- function(x) {
  is_number <- is.numeric(x) && !inherits(x, "integer64") || inherits(x, "difftime")
  replace(if (is_number) sprintf("%.17g", as.double(x)) else csv_quote(as.character(x)), is.na(x), "NA")
}

note_on_text <- function(x, name) {
  if (!is.character(x) || anyNA(suppressWarnings(as.double(x[!is.na(x)])))) return(NULL)
  notices("text-as-numbers", paste0(
    'Column "', name, '" is text, and was read as numbers. If it holds categories, make it a factor.'
  ))
}

# In a file, "NA" is missing, and "1" and "01", or "a" and "A", are one level. A factor's levels must all survive.
factor_column <- function(x) {
  labels <- enc2utf8(levels(x))
  folded <- gsub("[[:space:]]", "", toupper(labels))
  numbers <- suppressWarnings(as.double(folded))
  key <- ifelse(is.na(numbers), folded, sprintf("%.15g", numbers + 0))
  spelt_as_missing <- folded %in% c("NA", "N/A", "NAN", "NULL", ".", "#N/A", "<NA>", "#NULL!")
  is_at_risk <- (spelt_as_missing | key %in% key[duplicated(key)]) & !is.na(labels) & nzchar(folded)
  written <- ifelse(is_at_risk, sprintf("%s (level %d)", labels, seq_along(labels)), labels)
  cells <- ifelse(is.na(written), "NA", csv_quote(written))[as.integer(x)]
  list(cells = replace(cells, is.na(cells), "NA"), written = stats::setNames(written, labels), is_factor = TRUE)
}

# An argument such as exposed = "Vaccine" names a level as R shows it.
with_levels_as_written <- function(arguments, syntax, columns) {
  for (name in intersect(names(arguments), syntax$name[grepl("^(LEVEL|Z0?)$", syntax$value)])) {
    is_level <- syntax$value[syntax$name == name] == "LEVEL"
    role <- if (name %in% c("exposed", "unexposed")) "exposure" else if (is_level) "outcome" else "mediators"
    written <- unlist(lapply(unname(columns[arguments[[role]]]), function(column) {
      # One value's label may be another's code. A number then means the code.
      (if (is.numeric(arguments[[name]])) column[["written_for_number"]]) %or% column[["written"]]
    }))
    text <- argument_text(arguments[[name]])
    place <- match(text, names(written))
    arguments[[name]] <- ifelse(is.na(place), text, written[place])
  }
  arguments
}

# A line break would part the rows' numbers from the lines'.
csv_quote <- function(text) sprintf('"%s"', gsub("[\r\n]", " ", gsub('"', '""', enc2utf8(text), fixed = TRUE)))

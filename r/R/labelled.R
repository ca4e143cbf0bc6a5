# Columns that haven read from Stata, SPSS or SAS. They mean what they would if the command read that file.

labelled_column <- function(x, name, is_feature) {
  codes <- without_declared_missing(x)
  labels <- attr(x, "labels", exact = TRUE)
  labels <- labels[!is.na(labels) & labels %in% codes & !duplicated(labels)]
  if (length(labels) == 0) return(as_column(codes, name, is_feature))
  is_complete <- all(is.na(codes) | codes %in% labels)
  # With 0 for "yes" and 1 for "no", the codes would turn the effect round.
  says_yes_or_no <- all(toupper(trimws(names(labels))) %in% c("YES", "NO", "TRUE", "FALSE", "1", "0"))
  if (is_complete && (is_feature || says_yes_or_no)) return(column_of_labels(codes, labels, name, is_feature))

  column <- as_column(codes, name, is_feature = FALSE)
  column$written <- stats::setNames(argument_text(unname(labels)), names(labels))
  column$written_for_number <- character()
  if (is_complete || length(unique(stats::na.omit(codes))) <= 2) column else with_caveat(column, codes, labels, name)
}

column_of_labels <- function(codes, labels, name, is_feature) {
  code_text <- argument_text(unname(labels))
  is_unclear <- names(labels) %in% c("", names(labels)[duplicated(names(labels))])
  shown <- ifelse(is_unclear, paste0(names(labels), " (code ", code_text, ")"), names(labels))
  column <- factor_column(factor(match(codes, labels), seq_along(labels), shown))
  column$written_for_number <- stats::setNames(column$written, code_text)
  column$written <- c(column$written, column$written_for_number)
  if (is_feature) {
    column$note <- notices("value-labels", paste0(
      'Every value of column "', name, '" has a label, so it was taken as categories. ',
      "To use its numbers, apply haven::zap_labels() to it."
    ))
  }
  column
}

# A rating scale has no gaps, and labels at both its ends. Any other label among numbers may be a code for missing.
with_caveat <- function(column, codes, labels, name) {
  start <- paste0(
    'Only some values of column "', name, '" have labels (',
    paste0(column$written, ' is "', names(labels), '"', collapse = ", "), "), so its values were used as they stand."
  )
  if (is.numeric(codes) && all(range(codes, na.rm = TRUE) %in% labels) && all(diff(sort(unique(codes))) == 1)) {
    column$note <- notices("labelled-scale", start)
  } else {
    column$warning <- notices("labelled-numbers", paste(start, "If one means missing, make it NA."))
  }
  column
}

# Tagged missing values are NA already. SPSS's user-defined ones are ordinary codes that the column declares.
without_declared_missing <- function(x) {
  codes <- as.vector(unclass(x))
  is_missing <- codes %in% attr(x, "na_values")
  range <- attr(x, "na_range")
  if (!is.null(range)) is_missing <- is_missing | (!is.na(codes) & codes >= range[1] & codes <= range[2])
  replace(codes, is_missing, NA)
}

# Columns that haven read from Stata, SPSS or SAS. Their attributes say all that is needed, so haven is not.

labelled_column <- function(x, name, is_feature) {
  codes <- without_declared_missing(x)
  labels <- attr(x, "labels", exact = TRUE)
  labels <- labels[!is.na(labels) & labels %in% codes & !duplicated(labels)]
  if (length(labels) == 0) return(as_column(codes, name, is_feature))
  code_of_label <- stats::setNames(argument_text(unname(labels)), names(labels))
  if (!is_feature) return(c(as_column(codes, name, FALSE), list(written = code_of_label)))
  if (!all(is.na(codes) | codes %in% labels)) return(partly_labelled_column(codes, name, code_of_label))

  is_unclear <- names(labels) %in% c("", names(labels)[duplicated(names(labels))])
  shown <- ifelse(is_unclear, paste0(names(labels), " (code ", code_of_label, ")"), names(labels))
  column <- factor_column(factor(match(codes, labels), seq_along(labels), shown))
  column$written <- c(column$written, stats::setNames(column$written, code_of_label))
  column$note <- notices("labels-as-categories", paste0(
    'Every value of column "', name, '" has a label, so it was taken as categories. ',
    "To use its numbers, apply haven::zap_labels() to it."
  ))
  column
}

partly_labelled_column <- function(codes, name, code_of_label) {
  column <- as_column(codes, name, is_feature = FALSE)
  column$written <- code_of_label
  column$note <- notices("labels-ignored", paste0(
    'Only some values of column "', name, '" have labels, such as ', code_of_label[1], ' ("', names(code_of_label)[1],
    '"), so its values were used as they stand. If one means missing, make it NA.'
  ))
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

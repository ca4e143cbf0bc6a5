# Repeats a stored result. The help page is in man/.

nde_verify <- function(result, data = NULL, tolerance = NULL, progress = interactive(), command = NULL) {
  given <- verify_options(data, tolerance)
  command <- nde_command(command)
  folder <- tempfile("nde-")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  if (inherits(result, "nde")) result <- store_result(result, file.path(folder, "result.json"))
  if (!is_path(result)) fail("`result` must be the path of a result in JSON, or a result of nde().")

  words <- c("verify", "--format=json", given, "--", argument_text(path.expand(result)))
  output <- file.path(folder, "findings.json")
  in_r_terms <- function(text) translate(text, read_syntax(command))
  # A result that does not verify ends the command with a status of its own, but is a finding and no error.
  error <- run_command(command, words, output, progress = if (isTRUE(progress)) "")
  if (!isTRUE(jsonlite::validate(read_text(output)))) fail(in_r_terms(error %or% "The nde command gave no findings."))
  read_findings(output, in_r_terms)
}

print.nde_verification <- function(x, ...) {
  say(if (x$agrees) "The result verifies. " else "The result does NOT verify. ", x$explanation)
  count <- nrow(x$discrepancies)
  if (count > 0) {
    cat("\nNumbers that differ", if (count > 10) paste0(" (the furthest 10 of ", count, ")"), ":\n", sep = "")
    shown <- utils::head(x$discrepancies, 10)
    shown$std_errors <- signif(shown$std_errors, 3)
    print(shown, digits = 12, row.names = FALSE)
  }
  if (length(x$missing_rows) > 0) writeLines(c("", "Stored rows that are now missing:", paste(" ", x$missing_rows)))
  invisible(x)
}

verify_options <- function(data, tolerance) {
  if (!is.null(data) && !is_path(data)) fail("`data` must be the path of a file, because its hash is checked.")
  if (!is.null(tolerance) && !(is.numeric(tolerance) && length(tolerance) == 1 && is.finite(tolerance))) {
    fail("`tolerance` must be one number of standard errors, such as 0.01.")
  }
  c(
    if (!is.null(data)) paste0("--data=", argument_text(path.expand(data))),
    if (!is.null(tolerance)) paste0("--tolerance=", argument_text(tolerance))
  )
}

is_path <- function(value) is.character(value) && length(value) == 1 && !is.na(value) && nzchar(value)

# Writes what the command needs of a result of nde(), under the command's own names.
store_result <- function(fit, path) {
  if (is.null(fit[["plan"]])) {
    fail("A result of a data frame or of imputations has no file to check. Give nde() the path of a file as `data`.")
  }
  stored <- unclass(fit)[c("schema", "version", "estimates", "plan", "input_sha256")]
  names(stored$estimates) <- sub("adj_p_value", "p_value_holm", chartr(".", "_", names(stored$estimates)), fixed = TRUE)
  # jsonlite would round to 15 digits.
  in_full <- function(x) structure(ifelse(is.na(x), "null", sprintf("%.17g", x)), class = "json")
  for (name in names(Filter(is.double, stored$estimates))) stored$estimates[[name]] <- in_full(stored$estimates[[name]])
  writeLines(jsonlite::toJSON(stored, auto_unbox = TRUE, na = "null", json_verbatim = TRUE), path, useBytes = TRUE)
  path
}

read_findings <- function(path, in_r_terms) {
  findings <- jsonlite::fromJSON(read_text(path))
  findings$explanation <- in_r_terms(findings$explanation)
  findings$missing_rows <- as.character(findings$missing_rows)
  # An empty list has no columns, and a column that is null in every row arrives as logical.
  found <- findings$discrepancies
  findings$discrepancies <- data.frame(
    row = as.character(found$row), member = as.character(found$member), stored = as.double(found$stored),
    repeated = as.double(found$repeated), std_errors = as.double(found$std_errors)
  )
  structure(findings, class = "nde_verification")
}

# Finds the command, and runs it.

nde_command <- function(command = NULL) {
  named <- command %or% getOption("nde.command") %or% Sys.getenv("NDE_COMMAND")
  if (!is.character(named) || length(named) != 1) fail("`command` must be the path of the nde command.")
  home <- Sys.getenv(if (is_windows()) "USERPROFILE" else "HOME")
  usual <- c(program_in(install_folder()), Sys.which("nde"), program_in(file.path(home, ".dotnet", "tools")))
  places <- if (nzchar(named)) c(path.expand(named), Sys.which(named)) else usual
  found <- places[utils::file_test("-f", places)]
  if (length(found) > 0) return(normalizePath(found[[1]]))
  if (nzchar(named)) fail('There is no command at "', named, '". Check the path, or see ?nde_command.')
  fail("The nde command is not installed. Install it with nde_install(), or give its path as `command`.")
}

install_folder <- function() file.path(tools::R_user_dir("nde", "data"), "command")

is_windows <- function() .Platform$OS.type == "windows"

program_in <- function(folder) file.path(folder, if (is_windows()) "nde.exe" else "nde")

# Returns the command's error, or NULL. An interrupt ends the command with the call.
run_command <- function(command, words, output, progress = NULL) {
  bar <- progress_bar(progress)
  on.exit(bar$clear())
  Encoding(words) <- "unknown" # The command reads UTF-8 whatever the locale, so R must not convert it.
  run <- tryCatch(
    processx::run(
      command, words, error_on_status = FALSE, stdout = output, stderr_callback = bar$show, encoding = "UTF-8",
      # .NET's diagnostics would leave their sockets behind when the command is ended.
      env = c("current", NDE_PROGRESS = if (is.null(progress)) "0" else "1", DOTNET_EnableDiagnostics = "0"),
      cleanup_tree = TRUE, windows_hide_window = TRUE
    ),
    error = function(error) fail('"', command, '" could not be run: ', conditionMessage(error))
  )
  if (identical(run$status, 0L)) return(NULL)
  said <- regmatches(run$stderr, regexpr("(?s)(^|(?<=[\r\n]))error: \\K.*", run$stderr, perl = TRUE))
  trimws(c(said, paste0("The nde command ended with status ", run$status, ". ", run$stderr))[1])
}

command_output <- function(command, words) {
  output <- tempfile()
  on.exit(unlink(output))
  error <- run_command(command, words, output)
  if (!is.null(error)) fail(error)
  read_text(output)
}

# The command redraws one line, which starts with a carriage return and ends with the time that is left.
progress_bar <- function(label) {
  width <- 0
  draw <- function(line) message("\r", formatC(line, width = -width), appendLF = FALSE)
  list(
    show = function(text, ...) {
      lines <- regmatches(text, gregexpr("(?<=\r)[^\r\n]*%[^\r\n]* left", text, perl = TRUE))[[1]]
      if (is.null(label) || length(lines) == 0) return()
      line <- paste0(label, lines[length(lines)])
      width <<- max(width, nchar(line))
      draw(line)
    },
    clear = function() if (width > 0) message("\r", strrep(" ", width), "\r", appendLF = FALSE)
  )
}

read_text <- function(path) paste(readLines(path, encoding = "UTF-8", warn = FALSE), collapse = "\n")

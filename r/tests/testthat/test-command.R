with_user_folder <- function(code) {
  old <- Sys.getenv(c("R_USER_DATA_DIR", "NDE_COMMAND"))
  on.exit(do.call(Sys.setenv, as.list(old)))
  Sys.setenv(R_USER_DATA_DIR = tempfile(), NDE_COMMAND = "")
  code
}

test_that("an archive is checked, installed and then found, and a bad one replaces nothing", {
  with_user_folder({
    expect_message(nde_install(dirname(archive("echo first"))), "nde first is installed")
    damaged <- archive("echo second")
    cat("more", file = damaged, append = TRUE)
    expect_error(nde_install(damaged), "does not match its checksum")
    expect_error(nde_install(archive("echo second", "win-x64")), this_system())
    expect_error(nde_install(archive("exit 3")), "status 3")
    expect_equal(command_output(nde_command(), "--version"), "first")

    expect_message(nde_install(archive("echo third")), "installed")
    expect_equal(command_output(nde_command(), "--version"), "third")
    expect_equal(list.files(dirname(install_folder())), "command")
  })
})

test_that("a wrong command is refused", {
  expect_error(nde_command(tempfile()), "There is no command at", class = "nde_error")
  expect_error(nde_arguments(stand_in("echo hello")), "not the nde command")
})

test_that("a file that fails after the work does not cost the result", {
  skip_without_command()
  command <- stand_in(c(
    paste(shQuote(nde_command()), '"$@" || exit'),
    'case $* in *--format*) echo "error: It is open." >&2; exit 2;; esac'
  ))
  fit <- quick(study(), "a", "z", "y", command = command)
  expect_equal(coef(fit), coef(quick(study(), "a", "z", "y")))
  expect_equal(fit$warnings$message[fit$warnings$code == "output-not-written"], "It is open.")
  expect_error(nde_report(fit), "no report")
})

# An analysis that would take far longer than any test waits. It is interrupted as soon as it shows progress.
test_that("progress shows, and an interrupt ends the command and leaves no files", {
  skip_without_command()
  skip_on_os("windows")
  record <- tempfile()
  command <- stand_in(sprintf('echo $$ >%s; exec %s "$@"', shQuote(record), shQuote(nde_command())))
  code <- sprintf(
    'rows <- data.frame(a = 0:1, z = rnorm(5000), y = rnorm(5000))
    tryCatch(
      nde::nde(rows, "a", "z", "y", learners = "forest", repeats = 100, threads = 1, progress = TRUE, command = %s),
      interrupt = function(condition) cat("stopped with", length(dir(tempdir(), "^nde-")), "folders")
    )', deparse(command)
  )
  script <- tempfile()
  writeLines(code, script)
  session <- processx::process$new(file.path(R.home("bin"), "Rscript"), script, stdout = "|", stderr = "|",
                                   env = c("current", R_TESTS = ""), cleanup_tree = TRUE)
  shown <- ""
  while (session$is_alive() && !grepl("% ?,", shown)) {
    session$poll_io(1000)
    shown <- paste0(shown, session$read_error())
  }
  expect_match(shown, "Fitting .*%, about")
  session$interrupt()
  expect_equal(session$read_all_output(), "stopped with 0 folders")
  expect_false(tools::pskill(as.integer(readLines(record)), 0))
})

# Installs the command for this user, from an archive or from source.

nde_install <- function(from = NULL) {
  origin <- utils::packageDescription("nde")
  commit <- if (is.null(from)) origin[["RemoteSha"]]
  from <- from %or% origin[["RemoteUrl"]]
  if (!is.character(from) || length(from) != 1) {
    fail("Give `from`: an archive of the command, a folder of archives, a clone of Nde, or its git URL.")
  }
  target <- install_folder()
  # The work is done beside the target, so that the new command can be renamed into place once it is known to run.
  work <- tempfile("new-", dirname(target))
  if (!dir.create(work, recursive = TRUE, showWarnings = FALSE)) fail('"', dirname(target), '" cannot be written.')
  on.exit(unlink(work, recursive = TRUE, force = TRUE))

  folder <- obtain(path.expand(from), commit, work)
  version <- command_output(program_in(folder), "--version")
  is_clear <- !dir.exists(target) || file.rename(target, file.path(work, "old"))
  if (!is_clear || !file.rename(folder, target)) fail('"', target, '" cannot be replaced. Is the command running?')
  message("nde ", version, " is installed in ", target, ".")
  invisible(program_in(target))
}

# Returns a folder that holds the command.
obtain <- function(from, commit, work) {
  if (grepl("\\.(zip|tar\\.gz)$", from)) return(unpack(from, work))
  if (file.exists(file.path(from, "Nde.sln")) && is.null(commit)) return(build(from, work))
  if (dir.exists(from) && is.null(commit)) return(unpack(archive_for_this_system(from), work))
  clone <- file.path(work, "clone")
  run_tool("git", c("clone", "--quiet", "--", from, clone), work)
  if (!is.null(commit)) run_tool("git", c("checkout", "--quiet", "--detach", commit), clone)
  build(clone, work)
}

this_system <- function() {
  system <- if (is_windows()) "win" else if (Sys.info()[["sysname"]] == "Darwin") "osx" else "linux"
  paste0(system, if (R.version$arch %in% c("aarch64", "arm64")) "-arm64" else "-x64")
}

archive_for_this_system <- function(folder) {
  found <- list.files(folder, paste0("^nde-.*-", this_system(), "\\.(zip|tar\\.gz)$"), full.names = TRUE)
  if (length(found) != 1) {
    fail('"', folder, '" is not a clone of Nde, and has ', length(found), " archives for ", this_system(), ".")
  }
  found
}

unpack <- function(archive, work) {
  if (!file.exists(archive)) fail('There is no file "', archive, '". Download the archive first, with SHA256SUMS.')
  check_sum(archive)
  unpacked <- file.path(work, "unpacked")
  if (endsWith(archive, ".zip")) utils::unzip(archive, exdir = unpacked) else utils::untar(archive, exdir = unpacked)
  folder <- list.dirs(unpacked, recursive = FALSE)
  if (length(folder) != 1 || !endsWith(folder, this_system()) || !file.exists(program_in(folder))) {
    fail('"', archive, '" does not hold the command for this system. Use the archive for ', this_system(), ".")
  }
  folder
}

check_sum <- function(archive) {
  listing <- file.path(dirname(archive), "SHA256SUMS")
  lines <- if (file.exists(listing)) readLines(listing, warn = FALSE) else character()
  listed <- substr(lines[substring(lines, 67) == basename(archive)], 1, 64)
  if (length(listed) == 0) {
    message("No SHA256SUMS beside the archive lists it, so its checksum was not checked.")
  } else if (!all(listed == digest::digest(file = archive, algo = "sha256"))) {
    fail('"', archive, '" does not match its checksum in SHA256SUMS. Download it again.')
  }
}

build <- function(clone, work) {
  message("Building nde. This takes a minute or two.")
  folder <- file.path(normalizePath(work), "built")
  # With its own runtime, the command does not depend on where .NET is, which R's PATH may not show.
  publish <- function(...) {
    run_tool("dotnet", c(
      "publish", "src/Nde.Cli", "--output", folder, "--self-contained", "--use-current-runtime",
      "--disable-build-servers", "-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false", ...
    ), clone)
  }
  # Compiling beforehand halves a short run, but not every feed has the compiler.
  tryCatch(publish(), nde_error = function(error) publish("-p:PublishReadyToRun=false"))
  folder
}

run_tool <- function(tool, words, folder) {
  if (!nzchar(Sys.which(tool))) {
    fail("Building needs git and the .NET 10 SDK, and ", tool, " is not on the PATH. An archive needs neither.")
  }
  run <- processx::run(tool, words, wd = folder, error_on_status = FALSE, stderr_to_stdout = TRUE, cleanup_tree = TRUE)
  if (run$status != 0) fail(tool, " ", words[1], " failed. Check `from`.\n", run$stdout)
}

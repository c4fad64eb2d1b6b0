#pragma once

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <string>
#include <vector>

namespace d2t4::testing {

/// The most memory that the program takes with these arguments; NaN if it fails. A child's peak
/// starts from its parent's, so ask before this process has grown.
inline double peakBytesOf(std::vector<std::string> words) {
    words.insert(words.begin(), D2T4_PROGRAM);
    std::vector<char*> argv(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i)
        argv[i] = words[i].data();
    posix_spawn_file_actions_t quiet;
    posix_spawn_file_actions_init(&quiet);
    posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    int status = 0;
    rusage usage{};
    const bool succeeded =
        posix_spawn(&child, argv[0], &quiet, nullptr, argv.data(), environ) == 0 &&
        wait4(child, &status, 0, &usage) == child && status == 0;
    posix_spawn_file_actions_destroy(&quiet);
    return succeeded ? 1024.0 * static_cast<double>(usage.ru_maxrss) : std::nan("");
}

} // namespace d2t4::testing

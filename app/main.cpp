#include "app/Command.h"
#include "core/d2t4/Errors.h"

#include <cstdio>
#include <new>

namespace {

int fail(d2t4::Exit status, const char* message) {
    std::fprintf(stderr, "d2t4: %s\n", message);
    return static_cast<int>(status);
}

} // namespace

int main(int argc, char** argv) {
    using namespace d2t4;
    try {
        const Exit status = dispatch({argv + 1, argv + argc});
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
            return fail(Exit::Failed, "Cannot write to standard output.");
        return static_cast<int>(status);
    } catch (const InputError& error) {
        return fail(Exit::BadInput, error.what());
    } catch (const Cancelled&) {
        return fail(Exit::Interrupted, "Interrupted. Unfinished files were not written.");
    } catch (const std::bad_alloc&) {
        return fail(Exit::BadInput, "There is not enough memory for this. Try a smaller nx.");
    } catch (const std::exception& error) {
        return fail(Exit::Failed, error.what());
    }
}

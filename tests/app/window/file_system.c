/* Preloaded into the app, it makes the disk behave as the environment variable FAULT says. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>

#define REAL(name) ((int (*)())dlsym(RTLD_NEXT, #name))

static int is(const char *fault) { return strcmp(getenv("FAULT"), fault) == 0; }

static int fail(int code) {
    errno = code;
    return -1;
}

int fsync(int file) { return is("share") ? fail(ENOTSUP) : is("full") ? fail(ENOSPC) : REAL(fsync)(file); }

int fchmod(int file, mode_t mode) { return is("share") ? fail(EPERM) : REAL(fchmod)(file, mode); }

int flock(int file, int operation) {
    int is_read_only = (fcntl(file, F_GETFL) & O_ACCMODE) == O_RDONLY;
    if (is("nfs") && (operation & LOCK_EX) && is_read_only) return fail(EBADF);
    return is("no-locks") ? fail(ENOLCK) : REAL(flock)(file, operation);
}

int rename(const char *from, const char *to) {
    static _Thread_local int calls;
    return is("scanner") && ++calls % 4 != 0 ? fail(EACCES) : REAL(rename)(from, to);
}

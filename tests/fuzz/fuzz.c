#include "tests/fuzz/fuzz.h"

#include <fcntl.h>
#include <omp.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "common/file_io.h"

enum { MEMORY = 64 << 20, LARGEST_FILE = 1 << 16 };

static jmp_buf ending;
static bool running, chosen;

// The linker gives these their names.
// NOLINTBEGIN(bugprone-reserved-identifier)
_Noreturn void __real_exit(int status), __wrap_exit(int status);
long __real_sysconf(int name), __wrap_sysconf(int name);
__typeof__(mmap) __real_mmap64, __wrap_mmap64;
unsigned __wrap_crc32_iscsi(void);

void __wrap_exit(int status) {
    if (running)
        longjmp(ending, 1);
    __real_exit(status);
}

long __wrap_sysconf(int name) {
    return running && name == _SC_PHYS_PAGES ? MEMORY / __real_sysconf(_SC_PAGESIZE)
                                             : __real_sysconf(name);
}

void *__wrap_mmap64(void *at, size_t size, int rights, int flags, int file, off_t offset) {
    return running && size > MEMORY ? MAP_FAILED
                                    : __real_mmap64(at, size, rights, flags, file, offset);
}

unsigned __wrap_crc32_iscsi(void) {
    return 0;
}
// NOLINTEND(bugprone-reserved-identifier)

void must(bool holds) {
    if (!holds)
        abort();
}

unsigned choose(fuzz_input *input, unsigned count) {
    unsigned choice = 0;
    if (input->size > 0) {
        input->size--;
        choice = (unsigned)(uint8_t)(*input->bytes++ - '0') % count;
    }
    const char *kinds = chosen ? NULL : getenv("WEDGE_FUZZ_KINDS");
    chosen = true;
    if (kinds && *kinds && !strchr(kinds, '0' + (int)choice))
        longjmp(ending, 1);
    return choice;
}

fuzz_input take_part(fuzz_input *input) {
    const uint8_t *end = input->size ? memchr(input->bytes, '\f', input->size) : NULL;
    fuzz_input part = {input->bytes, end ? (size_t)(end - input->bytes) : input->size};
    size_t taken = part.size + (end != NULL);
    *input = (fuzz_input){input->bytes + taken, input->size - taken};
    return part;
}

void put_file(const char *path, fuzz_input content) {
    int file = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    must(file >= 0 && wg_write_at(file, content.bytes, content.size, 0) && close(file) == 0);
}

fuzz_input keep_file(const char *path) {
    uint8_t *bytes = malloc(LARGEST_FILE);
    FILE *file = fopen(path, "r");
    if (!bytes || !file)
        abort();
    size_t size = fread(bytes, 1, LARGEST_FILE, file);
    fclose(file);
    return (fuzz_input){bytes, size};
}

void put_damaged(const char *path, fuzz_input whole, fuzz_input changes) {
    static uint8_t copy[LARGEST_FILE + 8];
    memcpy(copy, whole.bytes, whole.size);
    size_t size = whole.size;
    for (const uint8_t *at = changes.bytes; at + 5 <= changes.bytes + changes.size; at += 5) {
        size_t place = (size_t)(at[0] | at[1] << 8) % whole.size;
        if (at[2] == 0xff)
            size = place;
        else
            memset(copy + place, at[3], at[2] % 8);
        copy[place] += at[4];
    }
    put_file(path, (fuzz_input){copy, size});
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static bool ready;
    if (!ready) {
        char folder[] = "fuzz-XXXXXX";
        must(chdir(wg_scratch_folder(NULL)) == 0 && mkdtemp(folder) && chdir(folder) == 0);
        prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
        omp_set_num_threads(1);
        ready = true;
    }
    running = true;
    chosen = false;
    if (setjmp(ending) == 0)
        fuzz((fuzz_input){bytes, size});
    running = false;
    return 0;
}

/* The main program of a C or C++ shim. It speaks the wire, and turns a call that goes wrong into a reply.
   It avoids `read`, `write` and `getline`, which programs often define for themselves. */

#include <errno.h>
#include <fcntl.h>
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __cplusplus
#include <cxxabi.h>
#include <iostream>
#include <stdexcept>
#include <typeinfo>
#define EXPORTED extern "C"
#else
#define EXPORTED
#endif

#include "runtime.h"

#ifdef __SIZEOF_INT128__
typedef unsigned __int128 wide;
#else
typedef unsigned long long wide;
#endif

enum { LONGEST_PRINT = 1 << 16, BUFFER_ITEMS = 1 << 24, SPARE_ITEMS = 1 << 12 };

int porism_is_listing;
static FILE *requests, *replies;
static char *cursor, *reply, *stack_top;
static size_t reply_length, reply_capacity;
static jmp_buf escape;
static int is_calling;

static void die(const char *why) {
    fputs(why, stderr);
    signal(SIGABRT, SIG_DFL);
    abort();
}

static void append(char c) {
    if (reply_length == reply_capacity) {
        reply = (char *)realloc(reply, reply_capacity = 2 * reply_capacity + 256);
        if (!reply) die("out of memory\n");
    }
    reply[reply_length++] = c;
}

void porism_say(const char *word) {
    if (reply_length) append(' ');
    while (*word) append(*word++);
}

void porism_say_count(const char *mark, long count) {
    char word[32];
    snprintf(word, sizeof word, "%s%ld", mark, count);
    porism_say(word);
}

void porism_put_text(const char *text, long length) {
    porism_say("s");
    for (long i = 0; length < 0 ? text[i] != 0 : i < length; i++) {
        unsigned char c = text[i];
        if (c > ' ' && c <= '~' && c != '%') {
            append(c);
        } else {
            append('%');
            append("0123456789ABCDEF"[c / 16]);
            append("0123456789ABCDEF"[c % 16]);
        }
    }
}

static void put_thrown(int is_deliberate, const char *kind, const char *message, const char *file, long line) {
    char place[4096] = "";
    if (file) snprintf(place, sizeof place, "%s:%ld", file, line);
    reply_length = 0;
    porism_say(is_deliberate ? "! T" : "! F");
    porism_put_text(kind, -1);
    porism_put_text(message, -1);
    porism_put_text(place, -1);
}

/* Ends the call. It returns only while global variables are being set up. */
static void fail(int is_deliberate, const char *kind, const char *message, const char *file, long line) {
    if (!is_calling) return;
    put_thrown(is_deliberate, kind, message, file, line);
    longjmp(escape, 1);
}

/* ---- Values ---- */

static wide load(const void *at, int size, int is_signed) {
    wide value = size == 1 ? *(const uint8_t *)at : size == 2 ? *(const uint16_t *)at
               : size == 4 ? *(const uint32_t *)at : size == 8 ? *(const uint64_t *)at : *(const wide *)at;
    wide sign = (wide)1 << (8 * size - 1);
    return is_signed ? (value ^ sign) - sign : value;
}

static void store(void *at, int size, wide value) {
    if (size == 1) *(uint8_t *)at = value;
    else if (size == 2) *(uint16_t *)at = value;
    else if (size == 4) *(uint32_t *)at = value;
    else if (size == 8) *(uint64_t *)at = value;
    else *(wide *)at = value;
}

static const char *decimal(wide value, int is_signed, char text[48]) {
    int is_negative = is_signed && value >> (8 * sizeof value - 1);
    char *digit = text + 47;
    *digit = 0;
    if (is_negative) value = -value;
    do *--digit = '0' + value % 10; while (value /= 10);
    if (is_negative) *--digit = '-';
    return digit;
}

void porism_say_type(int code) {
    if (code & PORISM_VOID) porism_say("void");
    else if (code & PORISM_TEXT) porism_say("text");
    else if (code & PORISM_FLOAT) porism_say("float");
    else if (code & PORISM_BOOL) porism_say("bool");
    else if (code) porism_say_count(code & PORISM_SIGNED ? "i" : "u", 8 * (code & PORISM_SIZE));
    else porism_say("other");
}

void porism_put(const void *at, int code) {
    char word[64];
    int size = code & PORISM_SIZE;
    if (code & PORISM_TEXT && *(char *const *)at) {
        porism_put_text(*(char *const *)at, -1);
    } else if (code & PORISM_FLOAT) {
        long double x = size == sizeof(float) ? *(const float *)at
                      : size == sizeof(double) ? *(const double *)at : *(const long double *)at;
        snprintf(word, sizeof word, "f%.21Lg", x);
        porism_say(word);
    } else if (code & PORISM_BOOL) {
        porism_say(*(const char *)at ? "T" : "F");
    } else if (size) {
        porism_say_type(code);
        append(':');
        const char *digit = decimal(load(at, size, code & PORISM_SIGNED), code & PORISM_SIGNED, word);
        while (*digit) append(*digit++);
    } else {
        porism_say("N");
    }
}

static void refuse_argument(void) { fail(1, "argument", "the parameter's type cannot hold it", NULL, 0); }

int porism_has_more(void) { return *cursor != 0; }

const char *porism_get_word(void) {
    char *word = cursor;
    if (!*word) fail(1, "argument", "too few arguments", NULL, 0);
    cursor += strcspn(cursor, " ");
    if (*cursor) *cursor++ = 0;
    return word;
}

void porism_skip(void) {
    const char *word = porism_has_more() ? porism_get_word() : "";
    for (long items = *word == '[' || *word == '(' ? atol(word + 1) : 0; items > 0; items--) porism_skip();
}

long porism_get_length(void) {
    const char *word = porism_get_word();
    if (*word != '[' && *word != '(' && *word != '{') refuse_argument();
    return atol(word + 1);
}

/* The text is the callee's to change, and lasts until the next request. */
static char *unescaped(char *word) {
    char *to = word;
    for (const char *from = word; *from; from++) {
        unsigned code = (unsigned char)*from;
        if (code == '%' && sscanf(from + 1, "%2X", &code) == 1) from += 2;
        *to++ = code;
    }
    *to = 0;
    return word;
}

void porism_get(void *at, int code) {
    char *word = (char *)porism_get_word(), *end;
    int size = code & PORISM_SIZE;
    if (code & PORISM_TEXT) {
        if (*word != 's') refuse_argument();
        *(char **)at = unescaped(word + 1);
    } else if (code & PORISM_FLOAT) {
        long double x = strtold(word + (*word == 'f' || *word == 'n'), &end);
        if (*end) refuse_argument();
        if (size == sizeof(float)) *(float *)at = x;
        else if (size == sizeof(double)) *(double *)at = x;
        else *(long double *)at = x;
    } else if (code & PORISM_BOOL) {
        if (!strchr("TF01", *word) || word[1]) refuse_argument();
        *(char *)at = *word == 'T' || *word == '1';
    } else {
        word += *word == 'n';
        int is_negative = *word == '-', is_signed = (code & PORISM_SIGNED) != 0;
        wide value = 0, most = ((wide)-1 >> (8 * (sizeof value - size) + is_signed)) + is_negative;
        if (is_negative && !is_signed) refuse_argument();
        for (word += is_negative; *word; word++) {
            unsigned digit = *word - '0';
            if (digit > 9 || value > most / 10 || digit > most - 10 * value) refuse_argument();
            value = 10 * value + digit;
        }
        store(at, size, is_negative ? -value : value);
    }
}

/* ---- What a function prints goes to a file that is nobody else's ---- */

static void flush_printed(void) {
#ifdef __cplusplus
    std::cout.clear();
    std::cout.flush();
#endif
    fflush(stdout);
    clearerr(stdout);
}

/* The file is written over, since to truncate it costs far more than a call. */
void porism_listen(void) {
    flush_printed();
    lseek(1, 0, SEEK_SET);
}

void porism_put_printed(void) {
    static char printed[LONGEST_PRINT];
    flush_printed();
    long length = lseek(1, 0, SEEK_CUR);
    if (length > 0) length = pread(1, printed, length < LONGEST_PRINT ? length : LONGEST_PRINT, 0);
    if (length <= 0) return;
    porism_say(">");
    porism_put_text(printed, length);
}

/* ---- The parameters of C ---- */

static size_t item_size(const struct porism_slot *slot) {
    return slot->code & PORISM_TEXT ? sizeof(char *) : slot->code & PORISM_SIZE;
}

/* The arrays of the last call, which may have ended early. */
static void *arrays[64];
static size_t array_count;

static char *new_array(size_t items, size_t size) {
    void *array = array_count < sizeof arrays / sizeof *arrays ? calloc(items, size) : NULL;
    if (!array) die("out of memory\n");
    return (char *)(arrays[array_count++] = array);
}

void porism_get_slot(struct porism_slot *slot, long *length) {
    size_t size = item_size(slot);
    if (slot->role == 'a') {
        *length = slot->length = porism_get_length();
        char *array = new_array(*length + SPARE_ITEMS, size);
        for (long i = 0; i < *length; i++) porism_get(array + i * size, slot->code);
        slot->before = memcpy(new_array(*length + 1, size), array, *length * size);
        *(void **)slot->at = array;
    } else if (slot->role == 'n') {
        store(slot->at, size, *length);
    } else if (slot->role == 'b') {
        porism_skip();
        *(void **)slot->at = new_array(BUFFER_ITEMS, size);
    } else if (slot->role == 'o') {
        porism_skip();
        memset(slot->at, 0, size);
    } else {
        porism_get(slot->at, slot->code);
    }
}

void porism_put_slot(struct porism_slot *slot, long position, long filled) {
    size_t size = item_size(slot);
    char *array = slot->role == 'a' || slot->role == 'b' ? *(char **)slot->at : NULL;
    if (slot->role == 'o') {
        porism_say_count("& ", position);
        porism_put(slot->at, slot->code);
    } else if (slot->role == 'b' || (array && memcmp(array, slot->before, slot->length * size))) {
        long length = slot->role == 'a' ? slot->length : filled > 0 && filled <= BUFFER_ITEMS ? filled : 0;
        porism_say_count("& ", position);
        porism_say_count("[", length);
        for (long i = 0; i < length; i++) porism_put(array + i * size, slot->code);
    }
}

int porism_begin(int result, struct porism_slot *slots) {
    long length = 0;
    if (porism_is_listing) {
        if (result < 0) porism_say("record");
        else porism_say_type(result);
        for (; slots->role; slots++) {
            if (slots->role == 'a' || slots->role == 'b') porism_say("[");
            if (slots->role != 'n') porism_say_type(slots->code);
        }
        return 0;
    }
    for (; slots->role; slots++) porism_get_slot(slots, &length);
    if (result == PORISM_VOID) porism_listen();
    porism_say("=");
    return 1;
}

void porism_end(struct porism_slot *slots, long filled) {
    for (long position = 0; slots->role; slots++) {
        if (slots->role != 'n') porism_put_slot(slots, position++, filled);
    }
}

/* ---- The sanitizer's handlers. With these the shim needs no library of its own, and outlives an overflow ---- */

struct place { const char *file; uint32_t line, column; };
struct type { uint16_t kind, info; char name[1]; };
struct check { struct place place; const struct type *type, *second_type; };

static const char *operand(const struct type *type, uintptr_t value, char text[48]) {
    int size = (1 << (type->info >> 1)) / 8, is_signed = type->info & 1;
    wide own;
    if (size > (int)sizeof value) memcpy(&own, (const void *)value, size);
    else store(&own, size, value);
    return decimal(load(&own, size, is_signed), is_signed, text);
}

static void overflow(const struct check *check, uintptr_t a, const char *sign, uintptr_t b) {
    char message[512], left[48], right[48];
    const char *x = operand(check->type, a, left), *y = operand(check->type, b, right);
    int is_by_zero = *sign == '/' && *y == '0';
    if (is_by_zero) snprintf(message, sizeof message, "%s is divided by 0", x);
    else snprintf(message, sizeof message, "%s %s %s does not fit in %s", x, sign, y, check->type->name);
    fail(0, is_by_zero ? "division by zero" : "overflow", message, check->place.file, check->place.line);
}

EXPORTED void __ubsan_handle_add_overflow(void *c, void *a, void *b) { overflow((struct check *)c, (uintptr_t)a, "+", (uintptr_t)b); }
EXPORTED void __ubsan_handle_sub_overflow(void *c, void *a, void *b) { overflow((struct check *)c, (uintptr_t)a, "-", (uintptr_t)b); }
EXPORTED void __ubsan_handle_mul_overflow(void *c, void *a, void *b) { overflow((struct check *)c, (uintptr_t)a, "*", (uintptr_t)b); }
EXPORTED void __ubsan_handle_divrem_overflow(void *c, void *a, void *b) { overflow((struct check *)c, (uintptr_t)a, "/", (uintptr_t)b); }

/* `format` takes a value and the name of the check's first type. */
static void misuse(const char *kind, const char *format, void *data, int is_second, void *value) {
    const struct check *check = (const struct check *)data;
    char message[512], text[48];
    const char *shown = operand(is_second ? check->second_type : check->type, (uintptr_t)value, text);
    snprintf(message, sizeof message, format, shown, check->type->name);
    fail(0, kind, message, check->place.file, check->place.line);
}

EXPORTED void __ubsan_handle_negate_overflow(void *check, void *a) {
    misuse("overflow", "-(%s) does not fit in %s", check, 0, a);
}

EXPORTED void __ubsan_handle_shift_out_of_bounds(void *check, void *a, void *places) {
    (void)a;
    misuse("overflow", "a shift by %s is undefined for %s", check, 1, places);
}

EXPORTED void __ubsan_handle_out_of_bounds(void *check, void *index) {
    misuse("out of bounds", "index %s is outside %s", check, 1, index);
}

EXPORTED void __ubsan_handle_missing_return(void *data) {
    const struct place *place = (const struct place *)data;
    fail(0, "no result", "the function ends without `return`", place->file, place->line);
    die("a function ends without `return`\n");
}

/* ---- Refusals ---- */

static void failed_assertion(const char *condition, const char *file, long line) {
    fail(1, "assertion", condition, file, line);
    die("an assertion failed\n");
}

/* The C libraries of Linux, and of macOS. */
EXPORTED void __assert_fail(const char *condition, const char *file, unsigned line, const char *function) {
    (void)function;
    failed_assertion(condition, file, line);
}

EXPORTED void __assert_rtn(const char *function, const char *file, int line, const char *condition) {
    (void)function;
    failed_assertion(condition, file, line);
}

/* This takes the place of the C library's. The shim itself ends by `_exit`. */
void exit(int status) {
    char message[32];
    snprintf(message, sizeof message, "status %d", status);
    fail(1, "exit", message, NULL, 0);
    fputs("it calls `exit`\n", stderr);
    _exit(1);
}

#ifdef __cplusplus
#if defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE >= 12
namespace std {
void __glibcxx_assert_fail(const char *, int, const char *, const char *condition) noexcept {
    fail(0, strstr(condition, "size()") ? "out of bounds" : "a precondition of the standard library fails", condition, NULL, 0);
    die("an index is out of bounds\n");
}
}
#endif

static void put_exception(const char *message) {
    const char *mangled = abi::__cxa_current_exception_type()->name();
    char *name = abi::__cxa_demangle(mangled, NULL, NULL, NULL);
    /* The containers' own checks are accidents. */
    put_thrown(!strstr(message, "::_M_") && !strstr(message, "basic_string"), name ? name : mangled, message, NULL, 0);
    free(name);
}

static void call(porism_thunk *thunk) {
    try {
        thunk();
    } catch (const std::bad_alloc &) {
        die("out of memory\n");
    } catch (const std::length_error &error) {
        if (strstr(error.what(), "max_size")) die("out of memory\n");
        put_exception(error.what());
    } catch (const std::exception &error) {
        put_exception(error.what());
    } catch (const std::string &message) {
        put_exception(message.c_str());
    } catch (const char *message) {
        put_exception(message);
    } catch (...) {
        put_exception("");
    }
}
#else
static void call(porism_thunk *thunk) { thunk(); }
#endif

/* ---- The process ---- */

/* Says whether a fault is exhaustion. The fault then happens again, and is fatal. */
static void explain_fault(int number, siginfo_t *fault, void *context) {
    struct rlimit stack;
    (void)number, (void)context;
    if (errno == ENOMEM) fputs("out of memory\n", stderr);
    getrlimit(RLIMIT_STACK, &stack);
    uintptr_t depth = (uintptr_t)stack_top - (uintptr_t)fault->si_addr;
    if (depth > stack.rlim_cur / 2 && depth / 2 < stack.rlim_cur) fputs("stack overflow\n", stderr);
}

/* Takes the wire away from the file's own code, before any of that runs. */
__attribute__((constructor(101))) static void prepare(void) {
    static char spare_stack[1 << 16];
    static struct sigaction action;
    stack_t spare;
    struct rlimit file_size = {1 << 26, 1 << 26};
    requests = fdopen(fcntl(0, F_DUPFD_CLOEXEC, 3), "r");
    replies = fdopen(fcntl(1, F_DUPFD_CLOEXEC, 3), "w");
    FILE *empty = fopen("/dev/null", "r+"), *printed = tmpfile();
    if (!requests || !replies || !empty || !printed) die("the shim cannot open its files\n");
    dup2(fileno(empty), 0);
    dup2(fileno(printed), 1);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &file_size);
    stack_top = (char *)__builtin_frame_address(0);
    spare.ss_sp = spare_stack, spare.ss_size = sizeof spare_stack, spare.ss_flags = 0;
    sigaltstack(&spare, NULL);
    action.sa_sigaction = explain_fault;
    action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND;
    sigaction(SIGSEGV, &action, NULL);
}

static void answer(long key) {
    while (array_count) free(arrays[--array_count]);
    reply_length = errno = 0;
    is_calling = 1;
    if (!setjmp(escape)) {
        if (key < 0 || key >= porism_thunk_count || !porism_thunks[key]) fail(0, "key", "no such function", NULL, 0);
        call(porism_thunks[key]);
    }
    is_calling = 0;
    append('\n');
    fwrite(reply, 1, reply_length, replies);
    fflush(replies);
}

int main(int count, char **arguments) {
    char *line = NULL;
    size_t capacity = 0;
    (void)arguments;
    porism_set_up();
    porism_is_listing = count > 1;
    for (int key = 0; porism_is_listing && key < porism_thunk_count; key++) {
        fprintf(replies, "%d ", key);
        answer(key);
    }
    fputs("ready\n", replies);
    fflush(replies);
    while (getdelim(&line, &capacity, '\n', requests) > 0) {
        line[strcspn(line, "\r\n")] = 0;
        long key = strtol(line + strcspn(line, " "), &cursor, 10);
        cursor += *cursor == ' ';
        answer(key);
    }
    _exit(0);
}

/* What thunks use. It includes nothing, so that the audited file sees only the names that it asked for. */

#ifdef __cplusplus
extern "C" {
#endif

/* The code of a scalar type is its size in bytes, with these flags. Any other type has the code 0. */
enum { PORISM_SIZE = 31, PORISM_SIGNED = 32, PORISM_BOOL = 64, PORISM_FLOAT = 128, PORISM_TEXT = 256, PORISM_VOID = 512 };

/* A parameter of a C function. */
struct porism_slot {
    void *at;
    int code;
    /* v: a value. p: a pointer to one. o: an out-parameter. a: an array. n: the length of the array before it.
       b: an array that the function fills, and whose length it returns. */
    char role;
    long length;
    void *before;
};

typedef long long porism_word;
typedef void porism_thunk(void);
extern porism_thunk *const porism_thunks[];
extern const int porism_thunk_count;
extern int porism_is_listing;
void porism_set_up(void);

void porism_say(const char *word);
void porism_say_count(const char *mark, long count);
void porism_say_type(int code);
void porism_put(const void *at, int code);
void porism_put_text(const char *text, long length);
void porism_get(void *at, int code);
long porism_get_length(void);
const char *porism_get_word(void);
int porism_has_more(void);
void porism_skip(void);
void porism_listen(void);
void porism_put_printed(void);

/* `length` is that of the last array. `filled` is the result, which is the length of an array in the role b. */
void porism_get_slot(struct porism_slot *slot, long *length);
void porism_put_slot(struct porism_slot *slot, long position, long filled);

/* The slots end with an empty one. Reads the arguments, or only lists their types and returns 0. */
int porism_begin(int result, struct porism_slot *slots);
void porism_end(struct porism_slot *slots, long filled);

#ifdef __cplusplus
}
#else

#ifdef __SIZEOF_INT128__
#define PORISM_WIDE __int128: 16 | PORISM_SIGNED, unsigned __int128: 16,
#else
#define PORISM_WIDE
#endif
#define PORISM_BOTH(type) signed type: sizeof(type) | PORISM_SIGNED, unsigned type: sizeof(type)
#define PORISM_CODE(x) _Generic((x), PORISM_WIDE \
    _Bool: 1 | PORISM_BOOL, char: 1 | ((char)-1 < 0 ? PORISM_SIGNED : 0), \
    PORISM_BOTH(char), PORISM_BOTH(short), PORISM_BOTH(int), PORISM_BOTH(long), PORISM_BOTH(long long), \
    float: sizeof(float) | PORISM_FLOAT, double: sizeof(double) | PORISM_FLOAT, \
    long double: sizeof(long double) | PORISM_FLOAT, char *: PORISM_TEXT, const char *: PORISM_TEXT, default: 0)
/* The comma drops qualifiers. */
#define PORISM_PLAIN(...) __typeof__(((void)0, *(__typeof__(__VA_ARGS__) *)0))
#define PORISM_PUT(x) do { PORISM_PLAIN(x) porism_x = (x); porism_put(&porism_x, PORISM_CODE(porism_x)); } while (0)

#endif

/* GMP behind the protocol:  cc gmp.c -lgmp -o gmp && porism audit -- ./gmp  */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>

static const char OPS[] = "add,sub,mul,cmp,shl,shr,div_trunc,div_floor,gcd,lcm,egcd,pow,isqrt,iroot,"
                          "pow_mod,inv_mod,jacobi,is_prime,fib,to_radix,from_radix,"
                          "neg,abs,div_ceil,is_square,and,or,xor,not,bit,low_bits,bit_length,count_ones,"
                          "trailing_zeros,from_f64,factorial,binomial,next_prime,to_bytes_be,to_bytes_le";
static mpz_t a, b, c, x, y, z;

static int sign(int n) { return (n > 0) - (n < 0); }

/* The bytes of a, the highest first if `order` is 1 and last if it is -1. Zero has none. */
static void print_bytes(int order) {
    size_t length;
    unsigned char *bytes = mpz_export(NULL, &length, order, 1, 0, 0, a);
    for (size_t i = 0; i < length; i++) printf("%d ", bytes[i]);
    free(bytes);
}

/* `first` is the first argument as text; a, b and c hold the arguments as numbers. */
static void answer(const char *op, const char *first) {
#define IS(name) (strcmp(op, name) == 0)
    unsigned long count = mpz_get_ui(b);
    int values = 1; /* How many of x, y and z make the reply. */

    if (IS("add")) mpz_add(x, a, b);
    else if (IS("sub")) mpz_sub(x, a, b);
    else if (IS("mul")) mpz_mul(x, a, b);
    else if (IS("cmp")) mpz_set_si(x, sign(mpz_cmp(a, b)));
    else if (IS("shl")) mpz_mul_2exp(x, a, count);
    else if (IS("shr")) mpz_fdiv_q_2exp(x, a, count);
    else if (IS("div_trunc")) mpz_tdiv_qr(x, y, a, b), values = 2;
    else if (IS("div_floor")) mpz_fdiv_qr(x, y, a, b), values = 2;
    else if (IS("gcd")) mpz_gcd(x, a, b);
    else if (IS("lcm")) mpz_lcm(x, a, b);
    else if (IS("egcd")) mpz_gcdext(x, y, z, a, b), values = 3;
    else if (IS("pow")) mpz_pow_ui(x, a, count);
    else if (IS("isqrt")) mpz_sqrt(x, a);
    else if (IS("iroot")) mpz_root(x, a, count);
    else if (IS("pow_mod")) mpz_powm(x, a, b, c);
    else if (IS("inv_mod")) values = mpz_invert(x, a, b) != 0;
    else if (IS("jacobi")) mpz_set_si(x, mpz_jacobi(a, b));
    else if (IS("is_prime")) mpz_set_si(x, mpz_probab_prime_p(a, 25) != 0);
    else if (IS("fib")) mpz_fib_ui(x, mpz_get_ui(a));
    else if (IS("neg")) mpz_neg(x, a);
    else if (IS("abs")) mpz_abs(x, a);
    else if (IS("div_ceil")) mpz_cdiv_q(x, a, b);
    else if (IS("is_square")) mpz_set_si(x, mpz_perfect_square_p(a) != 0);
    else if (IS("and")) mpz_and(x, a, b);
    else if (IS("or")) mpz_ior(x, a, b);
    else if (IS("xor")) mpz_xor(x, a, b);
    else if (IS("not")) mpz_com(x, a);
    else if (IS("bit")) mpz_set_si(x, mpz_tstbit(a, count));
    else if (IS("low_bits")) mpz_fdiv_r_2exp(x, a, count);
    else if (IS("bit_length")) mpz_set_ui(x, mpz_sgn(a) ? mpz_sizeinbase(a, 2) : 0);
    else if (IS("count_ones")) mpz_set_ui(x, mpz_popcount(a));
    else if (IS("trailing_zeros")) mpz_set_ui(x, mpz_scan1(a, 0));
    else if (IS("from_f64")) mpz_set_d(x, strtod(first, NULL));
    else if (IS("factorial")) mpz_fac_ui(x, mpz_get_ui(a));
    else if (IS("binomial") && !mpz_fits_ulong_p(b)) printf("skip"), values = -1;
    else if (IS("binomial")) mpz_bin_ui(x, a, count);
    else if (IS("next_prime")) mpz_nextprime(x, a);
    else if (IS("to_bytes_be")) print_bytes(1), values = -1;
    else if (IS("to_bytes_le")) print_bytes(-1), values = -1;
    else if (IS("from_radix")) mpz_set_str(x, first, (int)count);
    else if (IS("to_radix")) mpz_out_str(stdout, (int)count, a), values = -1;
    else if (IS("hello")) printf("ops=%s", OPS), values = -1;
    else printf("error no operation %s", op), values = -1;

    if (values == 0) printf("none");
    if (values >= 1) gmp_printf("%Zd", x);
    if (values >= 2) gmp_printf(" %Zd", y);
    if (values >= 3) gmp_printf(" %Zd", z);
}

int main(void) {
    char *line = NULL;
    size_t capacity = 0;
    mpz_inits(a, b, c, x, y, z, NULL);
    while (getline(&line, &capacity, stdin) > 0) {
        mpz_ptr arguments[] = {a, b, c};
        char *op = strtok(line, " \n"), *words[3];
        for (int i = 0; i < 3; i++) {
            words[i] = strtok(NULL, " \n");
            if (words[i]) mpz_set_str(arguments[i], words[i], 10);
        }
        answer(op ? op : "", words[0]);
        putchar('\n');
        fflush(stdout); /* Porism is waiting for this line. */
    }
    free(line);
    return 0;
}

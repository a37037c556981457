//go:build gmp && cgo

#define _GNU_SOURCE
#include <dlfcn.h>

#include "loops.h"

_Static_assert(sizeof(long) == 8, "the workloads pass 64-bit values as long");

#define INT(q) mpq_numref(q)

number *new_numbers(long count) {
	number *r = malloc(count * sizeof *r);
	if (r == NULL) abort(); // as GMP does
	for (long i = 0; i < count; i++) mpq_init(r + i);
	return r;
}

void free_numbers(number *r, long count) {
	for (long i = 0; i < count; i++) mpq_clear(r + i);
	free(r);
}

void run_tape(number *r, const instruction *tape, long length) {
	for (const instruction *i = tape; i < tape + length; i++) {
		number *z = r + i->z;
		long x = i->x, y = i->y;
		switch (i->op) {
		case INT_SET:      mpz_set_si(INT(z), x); break;
		case INT_ADD:      mpz_add(INT(z), INT(r + x), INT(r + y)); break;
		case INT_SUB:      mpz_sub(INT(z), INT(r + x), INT(r + y)); break;
		case INT_MUL:      mpz_mul(INT(z), INT(r + x), INT(r + y)); break;
		case INT_QUO:      mpz_tdiv_q(INT(z), INT(r + x), INT(r + y)); break;
		case INT_MUL_LONG: mpz_mul_si(INT(z), INT(r + x), y); break;
		case INT_SQRT:     mpz_sqrt(INT(z), INT(r + x)); break;
		case INT_LSH:      mpz_mul_2exp(INT(z), INT(r + x), y); break;
		case INT_RSH:      mpz_fdiv_q_2exp(INT(z), INT(r + x), y); break;
		case INT_SWAP:     mpz_swap(INT(z), INT(r + x)); break;
		case INT_ADD_ALL:  for (long k = 0; k < x; k++) mpz_add(INT(z), INT(z), INT(r + k)); break;
		case RATIO_SET:    mpq_set_si(z, x, y); mpq_canonicalize(z); break;
		case RATIO_ADD:    mpq_add(z, r + x, r + y); break;
		case RATIO_SUB:    mpq_sub(z, r + x, r + y); break;
		case RATIO_MUL:    mpq_mul(z, r + x, r + y); break;
		case RATIO_QUO:    mpq_div(z, r + x, r + y); break;
		default:           abort();
		}
	}
}

static inline void mul_mod(batch b, number *z, number *x, number *y) {
	mpz_mul(INT(b.spare), INT(x), INT(y));
	mpz_tdiv_r(INT(z), INT(b.spare), INT(b.m));
}

// invert_all takes one inverse, of the product of all, and three products for each.
static void invert_all(batch b) {
	number *z = b.z, *inverse = b.spare + 1;
	mpz_set(INT(z), INT(b.x));
	for (long k = 1; k < b.length; k++) mul_mod(b, z + k, z + k - 1, b.x + k);
	mpz_invert(INT(inverse), INT(z + b.length - 1), INT(b.m));
	for (long k = b.length - 1; k > 0; k--) {
		mul_mod(b, z + k, inverse, z + k - 1);
		mul_mod(b, inverse, inverse, b.x + k);
	}
	mpz_set(INT(z), INT(inverse));
}

static void multiply_powers(batch b) {
	number *power = b.spare + 1;
	mpz_set_ui(INT(b.z), 1);
	for (long k = 0; k < b.length; k++) {
		mpz_powm(INT(power), INT(b.x + k), INT(b.y + k), INT(b.m));
		mul_mod(b, b.z, b.z, power);
	}
}

// EACH makes a loop of its own for each operation, so that none pays for the switch.
#define EACH(call) for (long n = from; n < to; n++) { long i = n & b.mask; call; } break

// WHOLE is EACH for a call on every entry k.
#define WHOLE(call) for (long n = from; n < to; n++) for (long k = 0; k < b.length; k++) call; break

void run_batch(opcode op, batch b, long from, long to) {
	switch (op) {
	case INT_ADD:    EACH(mpz_add(INT(b.z), INT(b.x + i), INT(b.y + i)));
	case INT_MUL:    EACH(mpz_mul(INT(b.z), INT(b.x + i), INT(b.y + i)));
	case INT_DIVMOD: EACH(mpz_tdiv_qr(INT(b.z), INT(b.z + 1), INT(b.x + i), INT(b.y + i)));
	case INT_GCD:    EACH(mpz_gcd(INT(b.z), INT(b.x + i), INT(b.y + i)));
	case INT_SQRT:   EACH(mpz_sqrt(INT(b.z), INT(b.x + i)));
	case INT_EXPMOD: EACH(mpz_powm(INT(b.z), INT(b.x + i), INT(b.y + i), INT(b.m + i)));
	case INT_FORMAT: EACH(mpz_get_str(b.text, 10, INT(b.x + i)));
	case INT_PARSE:  EACH(mpz_set_str(INT(b.z), b.texts[i], 10));
	case RATIO_ADD:  EACH(mpq_add(b.z, b.x + i, b.y + i));
	case RATIO_MUL:  EACH(mpq_mul(b.z, b.x + i, b.y + i));

	case INT_SUB:      EACH(mpz_sub(INT(b.z), INT(b.x + i), INT(b.y + i)));
	case INT_GCDEXT:   EACH(mpz_gcdext(INT(b.z), INT(b.z + 1), INT(b.z + 2), INT(b.x + i), INT(b.y + i)));
	case INT_INVERSE:  EACH(mpz_invert(INT(b.z), INT(b.x + i), INT(b.y + i)));
	case INT_JACOBI:   EACH(mpz_set_si(INT(b.z), mpz_jacobi(INT(b.x + i), INT(b.y + i))));
	case INT_ADD_INTO: mpz_set(INT(b.z), INT(b.x)); EACH(mpz_add(INT(b.z), INT(b.z), INT(b.x + i)));
	case INT_ADD_MUL:  mpz_set(INT(b.z), INT(b.x)); EACH(mpz_addmul(INT(b.z), INT(b.x + i), INT(b.y + i)));
	case RATIO_FORMAT: EACH(mpq_get_str(b.text, 10, b.x + i));
	case RATIO_PARSE:  EACH(mpq_set_str(b.z, b.texts[i], 10); mpq_canonicalize(b.z));
	case MOD_MUL:      EACH(mul_mod(b, b.z, b.x + i, b.y + i));

	case VECTOR_MUL:        WHOLE(mul_mod(b, b.z + k, b.x + k, b.y + k));
	case VECTOR_EXP:        WHOLE(mpz_powm(INT(b.z + k), INT(b.x + k), INT(b.y), INT(b.m)));
	case VECTOR_PRIME:      WHOLE(mpz_set_ui(INT(b.z + k), mpz_probab_prime_p(INT(b.x + k), 1) != 0));
	case VECTOR_NEXT_PRIME: WHOLE(mpz_nextprime(INT(b.z + k), INT(b.x + k)));
	case VECTOR_INVERSE:    for (long n = from; n < to; n++) invert_all(b); break;
	case VECTOR_MULTIEXP:   for (long n = from; n < to; n++) multiply_powers(b); break;
	default:                abort();
	}
}

const char *library_version(void) { return gmp_version; }

// The text of the version lies in the library itself, so its address tells which file was loaded.
const char *library_path(void) {
	Dl_info info;
	return dladdr(gmp_version, &info) && info.dli_fname ? info.dli_fname : "an unknown file";
}

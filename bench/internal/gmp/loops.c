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

// EACH makes a loop of its own for each operation, so that none pays for the switch.
#define EACH(call) for (long n = from; n < to; n++) { long i = n & b.mask; call; } break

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
	default:         abort();
	}
}

const char *library_version(void) { return gmp_version; }

// The text of the version lies in the library itself, so its address tells which file was loaded.
const char *library_path(void) {
	Dl_info info;
	return dladdr(gmp_version, &info) && info.dli_fname ? info.dli_fname : "an unknown file";
}

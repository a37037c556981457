//go:build gmp && cgo && mpfr

package gmp

/*
#cgo LDFLAGS: -lmpfr -lgmp
#include <stdlib.h>
#include <mpfr.h>

typedef enum { ADD, MUL, QUO, SQRT, FORMAT, PARSE, EXP, LOG, SIN, ATAN, POW } function;

typedef struct {
	mpfr_ptr z, x, y;
	char **texts, *text;
	long mask, digits;
} floats;

#define EACH(call) for (long n = from; n < to; n++) { long i = n & b.mask; call; } break

static void run_floats(function f, floats b, long from, long to) {
	mpfr_exp_t exponent;
	switch (f) {
	case ADD:    EACH(mpfr_add(b.z, b.x + i, b.y + i, MPFR_RNDN));
	case MUL:    EACH(mpfr_mul(b.z, b.x + i, b.y + i, MPFR_RNDN));
	case QUO:    EACH(mpfr_div(b.z, b.x + i, b.y + i, MPFR_RNDN));
	case SQRT:   EACH(mpfr_sqrt(b.z, b.x + i, MPFR_RNDN));
	case FORMAT: EACH(mpfr_get_str(b.text, &exponent, 10, b.digits, b.x + i, MPFR_RNDN));
	case PARSE:  EACH(mpfr_set_str(b.z, b.texts[i], 10, MPFR_RNDN));
	case EXP:    EACH(mpfr_exp(b.z, b.x + i, MPFR_RNDN));
	case LOG:    EACH(mpfr_log(b.z, b.x + i, MPFR_RNDN));
	case SIN:    EACH(mpfr_sin(b.z, b.x + i, MPFR_RNDN));
	case ATAN:   EACH(mpfr_atan(b.z, b.x + i, MPFR_RNDN));
	case POW:    EACH(mpfr_pow(b.z, b.x + i, b.y + i, MPFR_RNDN));
	}
}
*/
import "C"

import (
	"math/big"
	"unsafe"

	"github.com/numtower/numtower/bench/internal/suite"
)

func mpfrLibraries() []suite.Library {
	l := suite.Library{Name: "mpfr", Version: C.GoString(C.mpfr_get_version()), Ops: map[string]suite.Prepare{}}
	for name, f := range map[string]C.function{
		"float-add": C.ADD, "float-mul": C.MUL, "float-quo": C.QUO, "float-sqrt": C.SQRT, "float-format": C.FORMAT,
		"float-parse": C.PARSE, "float-exp": C.EXP, "float-log": C.LOG, "float-sin": C.SIN, "float-atan": C.ATAN, "float-pow": C.POW,
	} {
		l.Ops[name] = func(in suite.Input) (suite.Runner, error) { return newFloats(f, in), nil }
	}
	return []suite.Library{l}
}

// newFloats copies an input's Floats to C. The registers are the destination and then the columns.
func newFloats(f C.function, in suite.Input) suite.Runner {
	var memory blocks
	count, spare := 1+len(in.Numbers)*in.Count, newNumbers(1)
	mantissa := &spare[0]._mp_num
	r := unsafe.Slice(C.mpfr_ptr(memory.keep(C.calloc(C.size_t(count), C.sizeof___mpfr_struct))), count)
	for i := range r {
		if C.mpfr_init2(&r[i], C.mpfr_prec_t(in.Size)); i > 0 {
			setInteger(mantissa, in.Numbers[(i-1)/in.Count][(i-1)%in.Count])
			C.mpfr_set_z_2exp(&r[i], mantissa, C.mpfr_exp_t(1-in.Size), C.MPFR_RNDN)
		}
	}
	const spareBytes = 8 // mpfr_get_str wants two more than the digits, and at least seven
	digits := 1 + in.Places()
	b := C.floats{
		z: &r[0], x: &r[1], y: &r[count-in.Count], mask: C.long(in.Mask()), digits: C.long(digits),
		texts: memory.texts(in), text: (*C.char)(memory.keep(C.malloc(C.size_t(digits + spareBytes)))),
	}
	return suite.Runner{
		Run: func(from, to int) { C.run_floats(f, b, C.long(from), C.long(to)) },
		Result: func() string {
			if f == C.FORMAT {
				text := C.GoString(b.text)
				return text[:1] + "." + text[1:]
			}
			exponent := C.mpfr_get_z_2exp(mantissa, b.z)
			n, _ := new(big.Int).SetString(spare.text(0, 16), 16)
			z := new(big.Float).SetInt(n)
			return suite.FloatHex(z.SetMantExp(z, int(exponent)))
		},
		Free: func() {
			for i := range r {
				C.mpfr_clear(&r[i])
			}
			spare.free()
			memory.free()
		},
	}
}

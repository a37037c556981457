//go:build gmp && cgo

package gmp

/*
#cgo LDFLAGS: -lgmp
#cgo linux LDFLAGS: -ldl
#include "loops.h"
*/
import "C"

import (
	"fmt"
	"math/big"
	"strings"
	"unsafe"

	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/bench/internal/workload"
)

// Libraries returns GMP and MPFR, if they are built in.
func Libraries() []suite.Library {
	l := suite.Library{
		Name:    "gmp",
		Version: fmt.Sprintf("%s from %s", C.GoString(C.library_version()), C.GoString(C.library_path())),
		Ops:     map[string]suite.Prepare{},
	}
	for name, op := range map[string]C.opcode{
		"add": C.INT_ADD, "mul": C.INT_MUL, "sqr": C.INT_MUL, "mul-lopsided": C.INT_MUL, "divmod": C.INT_DIVMOD,
		"gcd": C.INT_GCD, "sqrt": C.INT_SQRT, "expmod": C.INT_EXPMOD, "format": C.INT_FORMAT, "parse": C.INT_PARSE,
		"int-add": C.INT_ADD, "int-mul": C.INT_MUL, "ratio-add": C.RATIO_ADD, "ratio-mul": C.RATIO_MUL,

		"short-add": C.INT_ADD, "short-sub": C.INT_SUB, "short-aliased": C.INT_ADD_INTO, "short-mul": C.INT_MUL,
		"short-unequal": C.INT_MUL, "short-sqr": C.INT_MUL, "short-divmod": C.INT_DIVMOD, "short-gcd": C.INT_GCD,
		"short-gcdext": C.INT_GCDEXT, "short-modinv": C.INT_INVERSE, "short-sqrt": C.INT_SQRT, "short-expmod": C.INT_EXPMOD,
		"var-add": C.INT_ADD_INTO, "var-addmul": C.INT_ADD_MUL,
		"rat-add": C.RATIO_ADD, "rat-mul": C.RATIO_MUL, "rat-format": C.RATIO_FORMAT, "rat-parse": C.RATIO_PARSE,
		"mod-mul": C.MOD_MUL, "vector-mul": C.VECTOR_MUL, "vector-exp": C.VECTOR_EXP, "vector-inverse": C.VECTOR_INVERSE,
		"multiexp": C.VECTOR_MULTIEXP, "prime": C.VECTOR_PRIME, "next-prime": C.VECTOR_NEXT_PRIME, "jacobi": C.INT_JACOBI,
	} {
		l.Ops[name] = func(in suite.Input) (suite.Runner, error) { return newBatch(op, in), nil }
	}
	l.AddIntegerWorkloads(func(registers int) workload.Integers { return integers{newTape(registers)} })
	l.AddRationalWorkloads(func(registers int) workload.Rationals { return rationals{newTape(registers)} })
	return append([]suite.Library{l}, mpfrLibraries()...)
}

// numbers are in C's memory.
type numbers []C.number

func newNumbers(count int) numbers { return unsafe.Slice(C.new_numbers(C.long(count)), count) }

func (r numbers) free() { C.free_numbers(&r[0], C.long(len(r))) }

func (r numbers) text(x, base int) string {
	text := C.mpq_get_str(nil, C.int(base), &r[x]) // an integer gets no denominator
	defer C.free(unsafe.Pointer(text))
	return C.GoString(text)
}

func setInteger(z *C.__mpz_struct, x *big.Int) {
	bytes := x.Bytes()
	C.mpz_import(z, C.size_t(len(bytes)), 1, 1, 0, 0, unsafe.Pointer(unsafe.SliceData(bytes)))
}

// resultsOf returns how many destinations an operation sets, given the length of a column.
func resultsOf(op C.opcode, length int) int {
	switch op {
	case C.INT_DIVMOD:
		return 2
	case C.INT_GCDEXT:
		return 3
	case C.VECTOR_MUL, C.VECTOR_EXP, C.VECTOR_INVERSE, C.VECTOR_PRIME, C.VECTOR_NEXT_PRIME:
		return length
	}
	return 1
}

// newBatch copies an input to C. The registers are the destinations, two spares, any shared modulus, and the columns.
func newBatch(op C.opcode, in suite.Input) suite.Runner {
	partsEach := 1
	if op >= C.RATIO_SET {
		partsEach = 2
	}
	columns, length := len(in.Numbers)/partsEach, len(in.Numbers[0])
	results := resultsOf(op, length)
	r := newNumbers(results + 3 + columns*length)
	column := func(c int) numbers { return r[results+3+min(c, columns-1)*length:] }
	for c, values := range in.Numbers {
		for i, x := range values {
			if z := &column(c / partsEach)[i]; c%partsEach == 0 {
				setInteger(&z._mp_num, x)
			} else {
				setInteger(&z._mp_den, x)
			}
		}
	}

	b := C.batch{
		z: &r[0], spare: &r[results], x: &column(0)[0], y: &column(1)[0], m: &column(2)[0],
		mask: C.long(in.Mask()), length: C.long(length),
	}
	if in.Modulus != nil {
		b.m = &r[results+2]
		setInteger(&b.m._mp_num, in.Modulus)
	}
	var memory blocks
	b.texts = memory.texts(in)
	result := func() string {
		texts := make([]string, results)
		for i := range texts {
			texts[i] = r.text(i, 16)
		}
		return strings.Join(texts, " ")
	}
	if op == C.INT_FORMAT || op == C.RATIO_FORMAT {
		b.text = (*C.char)(memory.keep(C.malloc(C.size_t(partsEach * (in.Size/3 + 4)))))
		result = func() string { return C.GoString(b.text) }
	}
	return suite.Runner{
		Run:    func(from, to int) { C.run_batch(op, b, C.long(from), C.long(to)) },
		Result: result,
		Free: func() {
			r.free()
			memory.free()
		},
	}
}

// blocks are memory from C's allocator.
type blocks []unsafe.Pointer

func (b *blocks) keep(block unsafe.Pointer) unsafe.Pointer {
	*b = append(*b, block)
	return block
}

// texts copies an input's first column of text, if it has one.
func (b *blocks) texts(in suite.Input) **C.char {
	if in.Texts == nil {
		return nil
	}
	texts := unsafe.Slice((**C.char)(b.keep(C.calloc(C.size_t(in.Count), C.size_t(unsafe.Sizeof(uintptr(0)))))), in.Count)
	for i, text := range in.Texts[0] {
		texts[i] = (*C.char)(b.keep(unsafe.Pointer(C.CString(text))))
	}
	return &texts[0]
}

func (b *blocks) free() {
	for _, block := range *b {
		C.free(block)
	}
}

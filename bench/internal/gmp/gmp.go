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
	"unsafe"

	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/bench/internal/workload"
)

// Libraries returns GMP, if it is built in.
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
	} {
		l.Ops[name] = func(in suite.Input) (suite.Runner, error) { return newBatch(op, in), nil }
	}
	l.AddIntegerWorkloads(func(registers int) workload.Integers { return integers{newTape(registers)} })
	l.AddRationalWorkloads(func(registers int) workload.Rationals { return rationals{newTape(registers)} })
	return []suite.Library{l}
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

// newBatch copies an input to C. The registers are two destinations and then the columns.
func newBatch(op C.opcode, in suite.Input) suite.Runner {
	partsEach := 1
	if op == C.RATIO_ADD || op == C.RATIO_MUL {
		partsEach = 2
	}
	columns := len(in.Numbers) / partsEach
	r := newNumbers(2 + columns*in.Count)
	column := func(c int) numbers { return r[2+min(c, columns-1)*in.Count:] }
	for c, values := range in.Numbers {
		for i, x := range values {
			if z := &column(c / partsEach)[i]; c%partsEach == 0 {
				setInteger(&z._mp_num, x)
			} else {
				setInteger(&z._mp_den, x)
			}
		}
	}

	b := C.batch{z: &r[0], x: &column(0)[0], y: &column(1)[0], m: &column(2)[0], mask: C.long(in.Mask())}
	var blocks []unsafe.Pointer
	result := func() string { return r.text(0, 16) }
	switch op {
	case C.INT_DIVMOD:
		result = func() string { return r.text(0, 16) + " " + r.text(1, 16) }
	case C.INT_FORMAT:
		b.text = (*C.char)(C.malloc(C.size_t(in.Size/3 + 4)))
		blocks = append(blocks, unsafe.Pointer(b.text))
		result = func() string { return C.GoString(b.text) }
	case C.INT_PARSE:
		b.texts = (**C.char)(C.calloc(C.size_t(in.Count), C.size_t(unsafe.Sizeof(b.text))))
		blocks = append(blocks, unsafe.Pointer(b.texts))
		for i, texts := 0, unsafe.Slice(b.texts, in.Count); i < in.Count; i++ {
			texts[i] = C.CString(in.Texts[0][i])
			blocks = append(blocks, unsafe.Pointer(texts[i]))
		}
	}
	return suite.Runner{
		Run:    func(from, to int) { C.run_batch(op, b, C.long(from), C.long(to)) },
		Result: result,
		Free: func() {
			r.free()
			for _, block := range blocks {
				C.free(block)
			}
		},
	}
}

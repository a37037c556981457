//go:build gmp && cgo

package gmp

// #include "loops.h"
import "C"

// A tape queues a workload's instructions, and runs them in one call when it is full or a value is needed.
type tape struct {
	r      numbers
	queued []C.instruction
}

func newTape(registers int) *tape {
	const length = 512 // which fits the first cache
	return &tape{newNumbers(registers), make([]C.instruction, 0, length)}
}

func (t *tape) queue(op C.opcode, z int, x, y int64) {
	if len(t.queued) == cap(t.queued) {
		t.Flush()
	}
	t.queued = t.queued[:len(t.queued)+1]
	i := &t.queued[len(t.queued)-1]
	i.op, i.z, i.x, i.y = op, C.int(z), C.long(x), C.long(y)
}

func (t *tape) Flush() {
	if len(t.queued) > 0 {
		C.run_tape(&t.r[0], &t.queued[0], C.long(len(t.queued)))
		t.queued = t.queued[:0]
	}
}

func (t *tape) Text(x, base int) string {
	t.Flush()
	return t.r.text(x, base)
}

func (t *tape) Free() { t.r.free() }

type integers struct{ *tape }

func (m integers) Set(z int, v int64)       { m.queue(C.INT_SET, z, v, 0) }
func (m integers) Add(z, x, y int)          { m.queue(C.INT_ADD, z, int64(x), int64(y)) }
func (m integers) Sub(z, x, y int)          { m.queue(C.INT_SUB, z, int64(x), int64(y)) }
func (m integers) Mul(z, x, y int)          { m.queue(C.INT_MUL, z, int64(x), int64(y)) }
func (m integers) Quo(z, x, y int)          { m.queue(C.INT_QUO, z, int64(x), int64(y)) }
func (m integers) MulInt(z, x int, v int64) { m.queue(C.INT_MUL_LONG, z, int64(x), v) }
func (m integers) AddFirst(z, count int)    { m.queue(C.INT_ADD_ALL, z, int64(count), 0) }
func (m integers) Sqrt(z, x int)            { m.queue(C.INT_SQRT, z, int64(x), 0) }
func (m integers) Lsh(z, x int, n uint)     { m.queue(C.INT_LSH, z, int64(x), int64(n)) }
func (m integers) Rsh(z, x int, n uint)     { m.queue(C.INT_RSH, z, int64(x), int64(n)) }
func (m integers) Swap(x, y int)            { m.queue(C.INT_SWAP, x, int64(y), 0) }

func (m integers) BitLen(x int) int {
	m.Flush()
	z := &m.r[x]._mp_num
	if z._mp_size == 0 {
		return 0
	}
	return int(C.mpz_sizeinbase(z, 2))
}

type rationals struct{ *tape }

func (m rationals) SetRatio(z int, p, q int64) { m.queue(C.RATIO_SET, z, p, q) }
func (m rationals) Add(z, x, y int)            { m.queue(C.RATIO_ADD, z, int64(x), int64(y)) }
func (m rationals) Sub(z, x, y int)            { m.queue(C.RATIO_SUB, z, int64(x), int64(y)) }
func (m rationals) Mul(z, x, y int)            { m.queue(C.RATIO_MUL, z, int64(x), int64(y)) }
func (m rationals) Quo(z, x, y int)            { m.queue(C.RATIO_QUO, z, int64(x), int64(y)) }

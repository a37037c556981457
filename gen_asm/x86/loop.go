package x86

import (
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A Loop runs Body over Count words: first in blocks of 1, 2, 4 … for the remainder, then Unroll at a time.
//
// Between turns of the main loop the carry flag survives and the overflow flag is cleared. Nothing survives between
// blocks of different sizes: Enter and Leave move a carry between its register and the flags.
type Loop struct {
	Count    reg.Register   // consumed
	Pointers []reg.Register // stepped past each block
	Unroll   int            // a power of two
	Downward bool           // the pointers start past the end, and Body addresses words -1 to -n

	Enter, Leave func() // optional
	Body         func(n int)
}

// Loop emits l.
func (f *Func) Loop(l Loop) {
	for n := 1; n < l.Unroll; n *= 2 {
		f.TESTQ(operand.U32(n), l.Count)
		f.Unless(f.JEQ, func() { l.bracket(func() { l.block(f, n) }) })
	}
	if l.Unroll > 1 {
		f.SHRQ(operand.U8(bits.TrailingZeros(uint(l.Unroll))), l.Count)
	} else {
		f.TESTQ(l.Count, l.Count)
	}
	f.Unless(f.JEQ, func() {
		l.bracket(func() { f.Repeat(l.Count, func() { l.block(f, l.Unroll) }) })
	})
}

// Repeat runs body count ≥ 1 times, consuming count. The carry flag survives between turns.
func (f *Func) Repeat(count operand.Op, body func()) {
	top := f.NewLabel("loop")
	f.Here(top)
	body()
	f.DECQ(count)
	f.JNE(top)
}

// Advance moves each pointer on by n words, leaving the flags alone.
func (f *Func) Advance(n int, pointers ...reg.Register) {
	for _, p := range pointers {
		f.LEAQ(Word(p, n), p)
	}
}

func (l Loop) block(f *Func, n int) {
	l.Body(n)
	if l.Downward {
		n = -n
	}
	f.Advance(n, l.Pointers...)
}

func (l Loop) bracket(body func()) {
	if l.Enter != nil {
		l.Enter()
	}
	body()
	if l.Leave != nil {
		l.Leave()
	}
}

// Until runs body, which steps the pointer, while that is not end. body may jump to next to end its turn.
func (f *Func) Until(pointer, end reg.Register, body func(next operand.LabelRef)) {
	top, next := f.NewLabel("loop"), f.NewLabel("next")
	f.JMP(next)
	f.Here(top)
	body(next)
	f.Here(next)
	f.CMPQ(pointer, end)
	f.JNE(top)
}

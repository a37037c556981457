package radix48

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// A joiner carries vectors of biased columns into words, on the scalar units, which the products leave idle. It works
// one vector behind them, so that it never waits.
type joiner struct {
	frame
	z      reg.Register
	carry  reg.Register             // about the bias, but 0 until the first vector
	shifts [groupWords]reg.Register // 16, 32 and 48
}

func (f frame) newJoiner(z reg.Register) joiner {
	j := joiner{frame: f, z: z, carry: f.Zero()}
	for i := range j.shifts {
		j.shifts[i] = f.Copy(operand.U32(16 * (i + 1)))
	}
	return j
}

// words hands each word of the waiting vector to use, which leaves the flags alone. A column is below 2^61, so the
// lowest takes the carry with no overflow.
func (j joiner) words(use func(i int, w reg.GPVirtual)) {
	j.Comment("four columns to three words")
	spill := vector(j.base, spillAt)
	j.ADDQ(spill, j.carry)
	add := j.ADDQ
	for i, down := range j.shifts {
		w, column := j.GP64(), j.Copy(spill.Offset(8*(i+1)))
		j.SHLXQ(j.shifts[groupWords-1-i], column, w)
		add(j.carry, w)
		j.SHRXQ(down, column, j.carry)
		use(i, w)
		add = j.ADCQ
	}
	j.ADCQ(operand.U8(0), j.carry)
}

// flush stores the whole of the waiting vector.
func (j joiner) flush() {
	j.words(func(i int, w reg.GPVirtual) { j.MOVQ(w, x86.Word(j.z, i)) })
	j.Advance(groupWords, j.z)
}

// run takes vectors from next for as long as repeat jumps to more. The last is left waiting.
func (j joiner) run(next func() reg.Register, repeat func(more operand.LabelRef)) {
	first, store, top := j.NewLabel("first"), j.NewLabel("store"), j.NewLabel("vector")
	j.JMP(top)
	j.Here(first)
	j.MOVQ(operand.U32(bias), j.carry)
	j.JMP(store)
	j.Here(top)
	columns := next()
	j.TESTQ(j.carry, j.carry)
	j.JEQ(first)
	j.flush()
	j.Here(store)
	j.VMOVDQA(columns, vector(j.base, spillAt))
	repeat(top)
}

// fill stores one limb or more, from as many vectors as that takes.
func (j joiner) fill(limbs operand.Op, next func() reg.Register) {
	j.run(next, func(more operand.LabelRef) {
		j.SUBQ(operand.U8(groupLimbs), limbs)
		j.JGT(more)
	})
	var words [groupWords]reg.GPVirtual
	j.words(func(i int, w reg.GPVirtual) { words[i] = w })
	done := j.NewLabel("joined")
	for i, w := range words {
		j.CMPQ(limbs, operand.I8(int8(2*i+1-groupLimbs)))
		j.JLT(done)
		j.Unless(j.JNE, func() {
			j.MOVL(w.As32(), x86.Word(j.z, i))
			j.JMP(done)
		})
		j.MOVQ(w, x86.Word(j.z, i))
	}
	j.Here(done)
}

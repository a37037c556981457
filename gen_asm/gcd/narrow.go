package gcd

import (
	"github.com/mmcloughlin/avo/operand"

	"github.com/numtower/numtower/gen_asm/arm"
)

// fewestForThreeProducts is the length from which a pass repays the products f·g.
const fewestForThreeProducts = 6

// threeProducts runs the first columns of a halving pass with three products each, where the multiplier is slow. By
// Winograd's identity, both rows share x·y:
//
//	f0·x - g0·y = (y + f0)(x - g0) - x·y + f0·g0
//	g1·y - f1·x = x·y - (y + f1)(x - g1) - f1·g1
//
// A batch's entries have about 45 bits, so the factors nearly always fit words. It stops at a column where they don't,
// or else before the last, whose words are small. Each carry is held as its signed value plus the low word of its row's
// constant. If that could wrap around, it jumps to refused with nothing done, as it does if the first column doesn't fit
// or the operands are short.
func threeProducts(f *arm.Func, a, b, n arm.Reg, m []arm.Reg, carries [2]arm.Reg, refused operand.LabelRef) {
	f.Op("CMP", arm.Imm(fewestForThreeProducts), n)
	f.Op("BLO", refused)
	f.Comment("the constants f0·g0 and -f1·g1")
	low, high := f.Regs(2), f.Regs(2)
	f.Op("MUL", m[f0], m[g0], low[0])
	f.Op("UMULH", m[f0], m[g0], high[0])
	f.Op("MUL", m[f1], m[g1], low[1])
	f.Op("UMULH", m[f1], m[g1], high[1])
	f.Op("NEGS", low[1], low[1])
	f.Op("NGC", high[1], high[1])

	// The factors fit if x ≥ least and y ≤ most. A signed carry lies in [-g0, f0] or in [-f1 - 1, g1 - 1].
	least, most := f.Result("ORR", m[g0], m[g1]), f.Result("ORR", m[f0], m[f1])
	f.Op("MVN", most, most)
	const orBelow, orAbove = arm.Operand("$0"), arm.Operand("$2") // the flags that a skipped comparison leaves
	f.Op("CMP", m[g0], low[0])
	f.Op("CCMP", arm.HS, most, low[0], orBelow)
	f.Op("CCMP", arm.HS, m[f1], low[1], orAbove)
	f.Op("BHS", refused)
	f.Op("CMN", m[g1], low[1])
	f.Op("BHS", refused)

	held, x, y := []arm.Reg{f.Copy(low[0]), f.Copy(low[1])}, f.Reg(), f.Reg()
	for row := range high {
		f.Op("ADD", low[row], high[row])
	}
	column := func(unfit operand.LabelRef) {
		f.Op("MOVD", arm.Word(a, 0), x)
		f.Op("MOVD", arm.Word(b, 0), y)
		f.Op("CMP", least, x)
		f.Op("CCMP", arm.HS, most, y, orBelow)
		f.Op("BLO", unfit)
		lo, hi := f.Result("MUL", x, y), f.Result("UMULH", x, y)
		sums := []arm.Reg{f.Result("ADD", m[f0], y), y}
		differences := []arm.Reg{f.Result("SUB", m[g0], x), x}
		f.Op("ADD", m[f1], y)
		f.Op("SUB", m[g1], x)
		for row, pointer := range []arm.Reg{a, b} {
			f.Scope(func() {
				w, above := f.Result("MUL", sums[row], differences[row]), sums[row]
				f.Op("UMULH", differences[row], above)
				if row == 0 {
					f.Op("SUBS", lo, w)
					f.Op("SBC", hi, above)
				} else {
					f.Op("SUBS", w, lo, w)
					f.Op("SBC", above, hi, above)
				}
				f.Op("ADDS", held[row], w)
				f.Op("ADC", high[row], above, held[row])
				if unfit != refused {
					f.Op("MOVD", w, arm.Word(pointer, -1))
				}
				f.Advance(1, pointer)
			})
		}
	}
	stop := f.NewLabel("stop")
	f.Scope(func() { column(refused) })
	f.Update("SUB", n, 2)
	f.Each(n, func() { column(stop) })
	f.Label(stop)
	f.Update("ADD", n, 1)
	f.Comment("back to the carries of the sums")
	f.Op("SUB", low[0], held[0])
	f.Op("ADD", held[0], carries[0])
	f.Op("SUB", low[1], held[1])
	f.Op("SUB", held[1], carries[1])
}

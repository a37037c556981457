package product

import (
	"github.com/mmcloughlin/avo/operand"

	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/radix48"
)

// Products of up to nat.ShortWords come straight to these kernels, past every threshold. On a narrow core the longer of
// them are faster in radix 2^48.
const (
	mostNarrowWords   = 12
	fewestNarrowWords = 6
	fewestNarrowSqr   = 9
)

func mulNarrow(f *arm.Func) { radix48.MulWords(f, mostNarrowWords) }
func sqrNarrow(f *arm.Func) { radix48.SqrWords(f, mostNarrowWords) }

// outsideNarrow jumps if the shorter operand has fewer words than given, or x has too many.
func outsideNarrow(shorter string, fewest int) func(*arm.Func, operand.LabelRef) {
	return func(f *arm.Func, outside operand.LabelRef) {
		f.Op("CMP", arm.Imm(int64(fewest)), f.Len(shorter))
		f.Op("BLO", outside)
		f.Op("CMP", arm.Imm(mostNarrowWords), f.Len("x"))
		f.Op("BHI", outside)
	}
}

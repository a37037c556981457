package root

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Where no remainder is wanted, an estimate of the root with one guard word below it nearly always settles the answer.

// sqrtDoubt exceeds the error of every estimate, in units of its guard word.
const sqrtDoubt = max(8*nat.QuotientSlack, columnDoubt)

// settleSqrt sets z = ⌊√x⌋ from an estimate of √x·2^shift·B, which it overwrites.
func settleSqrt(s *word.Scratch, z, guarded, x []Word, shift uint) {
	root := guarded[1:]
	if guarded[0]+sqrtDoubt >= 2*sqrtDoubt {
		nat.Rsh(z, root, shift)
		return
	}
	// The nearest integer is the root or one more. x is at or near a perfect square.
	if nat.AddWord(guarded, guarded, sqrtDoubt) != 0 {
		nat.SubWord(root, root, 1)
	}
	nat.Rsh(z, root, shift)
	if residual := squareResidual(s, x, z); residual[len(residual)-1] > word.Max/2 {
		nat.SubWord(z, z, 1)
	}
}

// squareResidual returns x - root², which is known to be far shorter than len(root) + 1 words, modulo B^k - 1 for
// some k > len(root). A negative one has its top bit set. It is taken from s.
func squareResidual(s *word.Scratch, x, root []Word) []Word {
	return nat.WrapResidual(s, x, root, root, nat.WrapLen(len(root)+1))
}

// estimateSqrt sets the n + 1 words of guarded to about B·√a, for a normalised a of 2n ≥ 8 words, which it overwrites.
//
// It is the step of sqrtRem with a quotient one word longer, and neither remainder nor square. The root is s·B^l + d,
// where d = q - d²/(2s·B^l) for the exact quotient q. That last term is less than a unit of the guard word if s has
// more words than q, and otherwise their top words give it to within 5 units.
func estimateSqrt(s *word.Scratch, guarded, a []Word) {
	n := len(guarded) - 1
	l := n / 2
	high, low := guarded[l+1:], guarded[:l+1]
	a[l+n] = sqrtRem(s, high, a[2*l:])
	half := a[l-1 : l+n+1]
	nat.Rsh(half, half, 1)
	overflow := nat.EstimateInPlace(s, low, half[:n+1], high)
	if 2*l == n {
		top := low[l] | -overflow
		hi, lo := word.Mul(top, top)
		term, _ := word.Div(hi>>1, hi<<63|lo>>1, high[l-1])
		overflow -= nat.SubWord(low, low, term)
	}
	if overflow != 0 { // 0 ≤ d < B^l, so the nearer end is a better estimate
		word.Clear(low)
		nat.SubWord(low, low, 1-overflow>>63)
	}
}

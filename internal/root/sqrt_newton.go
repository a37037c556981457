package root

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// estimateSqrtNewton sets the n ≥ 14 words of root to at most √a, and within 4 of it, for a normalised a of 2n words.
//
// It finds the top b words, about a quarter, and their reciprocal. Three Newton steps then share that reciprocal and
// its transform, and each adds j < b words. With k words that are short of the root by ε < 4, the residual
// is below 2ε·B^k, so a wrap-around product of k + 1 words gives it.
func estimateSqrtNewton(s *word.Scratch, root, a []Word) {
	mark, n := s.Mark(), len(root)
	b := (n + 6) / 4
	quarter, top := root[n-b:], a[2*(n-b):]
	var residual []Word
	if threshold.SqrtNewton.Reached(b) {
		estimateSqrtNewton(s, quarter, top)
		residual = squareResidual(s, top, quarter)
	} else {
		residual = s.Clone(top)
		residual[b] = sqrtRem(s, quarter, residual)
	}
	reciprocal := s.Take(b + 1)
	nat.Reciprocal(s, reciprocal, quarter)
	factor := nat.NewFactor(s, reciprocal, b)

	j, k := b-1, 2*b-1
	half, below := root[n-k:], 2*(n-k)
	extendRoot(half, sqrtCorrection(s, &factor, b, residual[b-j:b+1]))

	residual = squareResidual(s, a[below:], half)
	d := sqrtCorrection(s, &factor, b, residual[k-j:k+1])
	residual = nextResidual(s, residual[:k+1], a[below-j:below], half, d)
	extendRoot(root[n-k-j:], d)

	last := n - k - j
	extendRoot(root, sqrtCorrection(s, &factor, b, residual[k-last:k+1]))
	s.Release(mark)
}

// sqrtCorrection divides the top words of a residual by twice the root, given the reciprocal of the root's top b words.
// The result is as long as top, with all but one word beyond the point, and is taken from s.
//
// The reciprocal's error and the second-order term come to about ε²/B units and two truncations lose up to 2, so
// taking 1 more keeps the root from above.
func sqrtCorrection(s *word.Scratch, reciprocal *nat.Factor, b int, top []Word) []Word {
	product := s.Take(len(top) + b + 1)
	reciprocal.Mul(s, product, top)
	d := product[b:]
	if nat.Rsh(d, d, 1); nat.SubWord(d, d, 1) != 0 {
		word.Clear(d)
	}
	return d[:len(top)]
}

// extendRoot adds the correction d to a root whose low len(d) - 1 words are not yet set.
func extendRoot(root, d []Word) {
	j := len(d) - 1
	word.Copy(root, d[:j])
	nat.AddWord(root[j:], root[j:], d[j])
}

// nextResidual returns residual·B^j + next - 2·d·root, taken from s, where next is the radicand's next j words. That is
// the top of the residual of root·B^j + d, and takes a shorter product than its square. It leaves out d², which lies
// below the words that the last step reads.
func nextResidual(s *word.Scratch, residual, next, root, d []Word) []Word {
	length := nat.WrapLen(len(residual))
	z, mark := s.Take(length), s.Mark()
	joined, twice, product := s.Take(len(next)+len(residual)), s.Take(len(d)), s.Take(length)
	word.Copy(joined, next)
	word.Copy(joined[len(next):], residual)
	nat.Wrap(z, joined)
	nat.Lsh(twice, d, 1)
	nat.MulWrap(s, product, root, twice)
	nat.SubWrap(z, z, product)
	s.Release(mark)
	return z
}

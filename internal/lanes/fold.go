package lanes

import (
	"github.com/numtower/numtower/internal/gcd"
	"github.com/numtower/numtower/internal/word"
)

// fold sets the block z to sums or products, lane by lane, of the first count ≥ 1 residues of x. Unless y is nil, each
// is first multiplied by its like in y.
func (r *Ring) fold(s *word.Scratch, op operation, z, x, y []Word, count int) {
	mark, block := s.Mark(), r.Block()
	x = x[:r.size(count)]
	n := min(len(x), 4*r.rowSize())
	total, t := s.Take(n), s.Take(n)
	for at := 0; at < len(x); at += n {
		row := x[at:min(at+n, len(x))]
		last := at+n >= len(x)
		if y != nil {
			r.apply(s, mul, t[:len(row)], row, y[at:][:len(row)])
			row = t[:len(row)]
		} else if last {
			word.Copy(t, row)
			row = t[:len(row)]
		}
		if last {
			r.pad(op, row, count-at/r.digits)
		}
		if at == 0 {
			word.Copy(total, row)
		} else {
			r.apply(s, op, total[:len(row)], total[:len(row)], row)
		}
	}
	for n > block {
		half := n / block / 2 * block
		n -= half
		r.apply(s, op, total[:half], total[:half], total[n:n+half])
	}
	word.Copy(z, total[:block])
	s.Release(mark)
}

// total sets z, as long as the modulus, to the sum or the product of the first count ≥ 1 residues of x.
func (r *Ring) total(s *word.Scratch, op operation, z, x []Word, count int) {
	mark := s.Mark()
	block, other := s.Take(r.Block()), s.Take(r.Block())
	r.fold(s, op, block, x, nil, count)
	for distance := 1; distance < min(r.lanes, count); distance *= 2 {
		exchange(other, block, distance)
		r.apply(s, op, block, block, other)
	}
	r.Get(s, z, block, 0)
	s.Release(mark)
}

// invert sets the first count ≥ 1 residues of z to the inverses of those of x modulo m, and reports whether they all have
// one. If not, it leaves z unchanged. z may be x.
//
// It is Montgomery's trick, as a tree so that every step is a long product: 1/a = b/(a·b), where a and b are two halves.
func (r *Ring) invert(s *word.Scratch, z, x []Word, count int, m []Word) bool {
	if count <= r.lanes {
		return r.invertBlock(s, z, x, count, m)
	}
	mark, half := s.Mark(), count/r.lanes/2*r.Block()
	a, b, rest := x[:half], x[half:2*half], x[2*half:]
	products := s.Take(half + len(rest))
	r.share(s, task{op: mul, z: products[:half], x: a, y: b})
	word.Copy(products[half:], rest)
	r.pad(mul, products, count-half/r.digits)
	ok := r.invert(s, products, products, len(products)/r.digits, m)
	if ok {
		if word.Same(z, x) {
			a = s.Clone(a)
		}
		r.share(s, task{op: mul, z: z[:half], x: products[:half], y: b})
		r.share(s, task{op: mul, z: z[half : 2*half], x: products[:half], y: a})
		word.Copy(z[2*half:], products[half:])
	}
	s.Release(mark)
	return ok
}

// invertBlock is invert for one block. Each lane gathers the product of all the others.
func (r *Ring) invertBlock(s *word.Scratch, z, x []Word, count int, m []Word) bool {
	defer s.Release(s.Mark())
	all, others, t := s.Clone(x), s.Clone(r.one), s.Take(len(x))
	r.pad(mul, all, count)
	for distance := 1; distance < r.lanes; distance *= 2 {
		exchange(t, all, distance)
		r.apply(s, mul, all, all, t)
		r.apply(s, mul, others, others, t)
	}
	product, inverse := s.Take(r.words), s.Take(len(m))
	r.Get(s, product, all, 0)
	if !gcd.ModInverse(s, inverse, word.Trim(product), m) {
		return false
	}
	r.fill(s, t, inverse)
	r.apply(s, mul, z, others, t)
	return true
}

// firstSingular returns the index of the first of count residues that has no inverse modulo m, or else count.
// It halves the range, so that all its products together come to one pass.
func (r *Ring) firstSingular(s *word.Scratch, x []Word, count int, m []Word) int {
	defer s.Release(s.Mark())
	product, inverse := s.Take(r.words), s.Take(len(m))
	from, to := 0, count // none is singular before from
	for to-from > r.lanes {
		middle := from + ((to-from)/2+r.lanes-1)/r.lanes*r.lanes
		if r.total(s, mul, product, x[r.index(from):], middle-from); gcd.ModInverse(s, inverse, word.Trim(product), m) {
			from = middle
		} else {
			to = middle
		}
	}
	for ; from < to; from++ {
		if r.Get(s, product, x, from); !gcd.ModInverse(s, inverse, word.Trim(product), m) {
			break
		}
	}
	return from
}

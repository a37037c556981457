package lanes

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/word"
)

// Set sets residue i of z to that of x.
func (r *Ring) Set(s *word.Scratch, z []Word, i int, x []Word) {
	switch at := r.index(i); r.kind {
	case wide:
		mark := s.Mark()
		t := s.Take(r.words)
		power.Scale(s, t, x, r.modulus(i), r.shift())
		r.putDigits(z, i, t)
		s.Release(mark)
	case lowWide:
		r.putDigits(z, i, x)
	case oddWords:
		z[at] = r.word.Enter(nat.ModWord(x, r.moduli[0]))
	case lowWords:
		nat.Set(z[at:at+1], x[:min(len(x), 1)])
	default:
		r.scalar.Enter(s, z[at:at+r.digits], x)
	}
}

// Get sets z, as long as the modulus, to the least number with residue i of x.
func (r *Ring) Get(s *word.Scratch, z, x []Word, i int) {
	switch at := r.index(i); r.kind {
	case wide, lowWide:
		mark := s.Mark()
		t := s.Take(nat.WordsFor(uint64(r.shift())))
		if r.joinDigits(t, x[at:]); r.kind == wide {
			power.Unscale(s, z, t, r.modulus(i), r.shift())
		} else {
			copy(z, t)
		}
		s.Release(mark)
	case oddWords:
		z[0] = r.word.Mul(x[at], 1)
	case lowWords:
		z[0] = x[at]
	default:
		r.scalar.Leave(s, z, x[at:at+r.digits])
	}
}

// putDigits stores the low digits of x, as they are, in the place of residue i.
func (r *Ring) putDigits(z []Word, i int, x []Word) {
	z = z[r.index(i):]
	for d := range uint(r.digits) {
		z[d*Width] = bitsAt(x, d*word.DigitBits) & digitMask
	}
}

// bitsAt returns the 64 bits of x from a position up.
func bitsAt(x []Word, position uint) (bits Word) {
	i, shift := position/word.Bits, position%word.Bits
	if i < uint(len(x)) {
		bits = x[i] >> shift
	}
	if i+1 < uint(len(x)) {
		bits |= x[i+1] << 1 << (word.Bits - 1 - shift)
	}
	return bits
}

// joinDigits sets z to the digits of the lane that x starts with.
func (r *Ring) joinDigits(z, x []Word) {
	clear(z)
	for d := range uint(r.digits) {
		digit, i, shift := x[d*Width], d*word.DigitBits/word.Bits, d*word.DigitBits%word.Bits
		if z[i] |= digit << shift; shift > word.Bits-word.DigitBits {
			z[i+1] = digit >> (-shift % word.Bits)
		}
	}
}

// move copies the residue that x starts with to the place that z starts with.
func (r *Ring) move(z, x []Word) {
	for i, end := 0, r.Block(); i < end; i += r.lanes {
		z[i] = x[i]
	}
}

// fill sets every lane of one block to the residue of x.
func (r *Ring) fill(s *word.Scratch, z, x []Word) {
	for lane := range r.lanes {
		if lane == 0 || len(r.moduli) > r.words {
			r.Set(s, z, lane, x)
		} else {
			r.move(z[lane:], z)
		}
	}
}

// fillOnes sets every residue of z to 1.
func (r *Ring) fillOnes(z []Word) {
	for ; len(z) > 0; z = z[len(r.one):] {
		word.Copy(z, r.one)
	}
}

// pad sets the residues of z from count on to what op ignores: 1 for products, and 0 for sums.
func (r *Ring) pad(op operation, z []Word, count int) {
	for i := count; i*r.digits < len(z); i++ {
		lane := z[r.index(i):]
		if op == mul {
			r.move(lane, r.one)
			continue
		}
		for d := range r.digits {
			lane[d*r.lanes] = 0
		}
	}
}

// exchange sets each lane i of the block z to lane i xor distance of x.
func exchange(z, x []Word, distance int) {
	for i := range z {
		z[i] = x[i^distance]
	}
}

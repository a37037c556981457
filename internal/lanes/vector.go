package lanes

import (
	"slices"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/word"
)

// A Modulus is m = odd·2^twos, prepared for vectors. Montgomery's form needs an odd modulus, so a residue is kept in two
// parts, modulo odd and modulo a power of two that holds 2^twos. A factor that is 1 has no part. It is safe to share.
type Modulus struct {
	words int
	odd   []Word
	twos  uint
	parts []part
}

type part struct {
	*Ring
	narrow *Ring  // the same with a single lane, for too few residues to fill a block
	factor []Word // of m
}

// NewModulus prepares a copy of m, which is trimmed and not zero.
func NewModulus(s *word.Scratch, m []Word) *Modulus {
	defer s.Release(s.Mark())
	odd, twos := nat.OddPart(s, m)
	z, digits := &Modulus{words: len(m), odd: slices.Clone(odd), twos: twos}, 0
	addPart := func(factor []Word, newRing func(narrow bool) *Ring) {
		r := newRing(false)
		p := part{r, r, factor}
		if r.table != nil {
			p.narrow = newRing(true)
		}
		z.parts, digits = append(z.parts, p), digits+r.digits
	}
	if nat.BitLen(odd) > 1 {
		addPart(z.odd, func(narrow bool) *Ring { return newOddRing(s, z.odd, narrow) })
	}
	if twos > 0 {
		factor := make([]Word, twos/word.Bits+1)
		factor[len(factor)-1] = 1 << (twos % word.Bits)
		addPart(factor, func(narrow bool) *Ring { return newLowRing(s, twos, narrow) })
	}
	// A few even moduli, of under 400 bits, waste too much in the top digits of both parts.
	for i := len(z.parts) - 1; i >= 0 && nat.BitLen(m) >= compactBits && 2*digits > 3*len(m); i-- {
		p := &z.parts[i]
		p.Ring, digits = p.narrow, digits-p.digits+p.narrow.digits
	}
	return z
}

// From compactBits on, a residue takes at most 1.5 times the words of its modulus.
const compactBits = 256

// Matches reports whether the vectors of m and of other can be mixed.
func (m *Modulus) Matches(other *Modulus) bool {
	return m == other || slices.EqualFunc(m.parts, other.parts, func(a, b part) bool {
		return slices.Equal(a.factor, b.factor) && slices.Equal(a.one, b.one)
	})
}

// join sets z, as long as m, to the number that has these values in m's parts, and spoils them.
func (m *Modulus) join(s *word.Scratch, z []Word, values *[2][]Word) {
	switch {
	case len(m.parts) == 0:
		z[0] = 0
	case m.twos == 0:
		word.Copy(z, values[0])
	case len(m.parts) == 1:
		nat.Set(z, values[0])
		z[len(z)-1] &= 1<<(m.twos%word.Bits) - 1
	default:
		power.JoinParts(s, z, values[0], values[1], m.odd, m.twos)
	}
}

// A Vector is residues of one modulus. The operands of a method have the same modulus and length, and its receiver may be
// any of them.
type Vector struct {
	m      *Modulus
	count  int
	narrow bool
	blocks [2][]Word // for each part
}

// Len returns the number of residues.
func (v *Vector) Len() int { return v.count }

func (v *Vector) ring(part int) *Ring {
	if v.narrow {
		return v.m.parts[part].narrow
	}
	return v.m.parts[part].Ring
}

// Resize gives v a modulus and a length, in its own memory if that has room. Unless it had both, its values are rubbish.
func (v *Vector) Resize(m *Modulus, count int) {
	v.m, v.count = m, count
	for i, p := range m.parts {
		if n := p.size(count); n <= cap(v.blocks[i]) {
			v.blocks[i] = v.blocks[i][:n]
		} else {
			v.blocks[i] = make([]Word, n)
		}
	}
}

// Bases returns a vector, taken from s, for [Vector.Load] and then [Vector.MultiExp] alone.
func (m *Modulus) Bases(s *word.Scratch, count int) Vector {
	// A block's product costs several single ones, and more so the longer the modulus. Few bases don't repay that.
	z := Vector{m: m, count: count, narrow: count < 3+m.words/3}
	for i := range m.parts {
		z.blocks[i] = s.TakeZeros(z.ring(i).size(count))
	}
	return z
}

// Load is a faster [Vector.Set] for all the residues of a new vector, each below the modulus. [Vector.Loaded] must follow.
func (v *Vector) Load(s *word.Scratch, i int, x []Word) {
	for p := range v.m.parts {
		switch r := v.ring(p); {
		case r.kind != wide:
			r.Set(s, v.blocks[p], i, x)
		case nat.Cmp(x, r.moduli) < 0:
			r.putDigits(v.blocks[p], i, x)
		default:
			mark := s.Mark()
			t := s.Take(r.words)
			nat.DivMod(s, nil, t, x, r.moduli)
			r.putDigits(v.blocks[p], i, t)
			s.Release(mark)
		}
	}
}

// Loaded brings what [Vector.Load] stored into Montgomery's form.
func (v *Vector) Loaded(s *word.Scratch) {
	for p := range v.m.parts {
		if r := v.ring(p); r.kind == wide {
			r.share(s, task{op: mul, z: v.blocks[p], x: v.blocks[p], y: r.rSquared})
		}
	}
}

// Set sets residue i to that of x.
func (v *Vector) Set(s *word.Scratch, i int, x []Word) {
	for p, r := range v.m.parts {
		r.Set(s, v.blocks[p], i, x)
	}
}

// Get sets z, as long as the modulus, to residue i.
func (v *Vector) Get(s *word.Scratch, z []Word, i int) {
	mark := s.Mark()
	var values [2][]Word
	for p, r := range v.m.parts {
		values[p] = s.Take(r.words)
		r.Get(s, values[p], v.blocks[p], i)
	}
	v.m.join(s, z, &values)
	s.Release(mark)
}

// Add sets v = x + y.
func (v *Vector) Add(s *word.Scratch, x, y *Vector) { v.pairwise(s, add, x, y) }

// Sub sets v = x - y.
func (v *Vector) Sub(s *word.Scratch, x, y *Vector) { v.pairwise(s, sub, x, y) }

// Mul sets v = x·y.
func (v *Vector) Mul(s *word.Scratch, x, y *Vector) { v.pairwise(s, mul, x, y) }

func (v *Vector) pairwise(s *word.Scratch, op operation, x, y *Vector) {
	v.Resize(x.m, x.count)
	for p, r := range x.m.parts {
		r.share(s, task{op: op, z: v.blocks[p], x: x.blocks[p], y: y.blocks[p]})
	}
}

// Scale sets v = x·k.
func (v *Vector) Scale(s *word.Scratch, x *Vector, k []Word) {
	mark := s.Mark()
	v.Resize(x.m, x.count)
	for p, r := range x.m.parts {
		factor := s.Take(r.Block())
		r.fill(s, factor, k)
		r.share(s, task{op: mul, z: v.blocks[p], x: x.blocks[p], y: factor})
	}
	s.Release(mark)
}

// Exp raises each residue of x to its exponent, where 0^0 is 1.
func (v *Vector) Exp(s *word.Scratch, x *Vector, es Exponents) {
	v.Resize(x.m, x.count)
	for p, r := range x.m.parts {
		r.share(s, task{shape: raised, op: mul, z: v.blocks[p], x: x.blocks[p], es: es})
	}
}

// Inverse sets v to the inverses of x and returns -1, or else leaves v unchanged and returns the first index that has none.
func (v *Vector) Inverse(s *word.Scratch, x *Vector) (singular int) {
	// Every part but the first is searched before anything is written. The first finds out as it goes.
	singular = x.count
	parts := x.m.parts
	for p := 1; p < len(parts); p++ {
		singular = parts[p].firstSingular(s, x.blocks[p], singular, parts[p].factor)
	}
	result := *v
	result.Resize(x.m, x.count)
	for p, r := range parts {
		if singular < x.count || x.count > 0 && !r.invert(s, result.blocks[p], x.blocks[p], x.count, r.factor) {
			return r.firstSingular(s, x.blocks[p], singular, r.factor)
		}
	}
	*v = result
	return -1
}

// Sum sets z, as long as the modulus, to the sum of v's residues.
func (v *Vector) Sum(s *word.Scratch, z []Word) {
	v.reduce(s, z, add, task{shape: summed, op: add}, &Vector{})
}

// Dot sets z, as long as the modulus, to the sum of the products of v's residues and y's.
func (v *Vector) Dot(s *word.Scratch, z []Word, y *Vector) {
	v.reduce(s, z, add, task{shape: summed, op: mul}, y)
}

// MultiExp sets z, as long as the modulus, to the product of the powers of v's residues. es is a list.
func (v *Vector) MultiExp(s *word.Scratch, z []Word, es Exponents) {
	v.reduce(s, z, mul, task{shape: combined, op: mul, es: es}, &Vector{})
}

// reduce does t on each part of v and y, and sets z to the sum or the product of all that it yields.
func (v *Vector) reduce(s *word.Scratch, z []Word, op operation, t task, y *Vector) {
	mark := s.Mark()
	var values [2][]Word
	for p := range v.m.parts {
		r := v.ring(p)
		if values[p] = s.TakeZeros(r.words); v.count > 0 {
			t.x, t.y, t.count = v.blocks[p], y.blocks[p], v.count
			yield := r.share(s, t)
			r.total(s, op, values[p], yield, len(yield)/r.digits)
		} else if op == mul {
			values[p][0] = 1
		}
	}
	v.m.join(s, z, &values)
	s.Release(mark)
}

// Package lanes computes on many residues at once, under the conventions of package nat.
//
// Residues lie in blocks. A block holds digit 0 of each of its lanes, then digit 1 of each, and so on. Where the tier has
// kernels for it, that is eight lanes in radix 2^52, in Montgomery's form; gen_asm/lanes proves their bounds. Elsewhere
// it is eight single words, or one residue of a [power.Ring]. The algorithms see only blocks. The lanes past the end of a
// vector hold some residue, which no result depends on.
package lanes

import (
	"math"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// A Word is one digit in base B = 2^64.
type Word = word.Word

// Width is the most lanes in a block.
const Width = word.VectorDigits

const digitMask = 1<<word.DigitBits - 1

// A kind is a way to hold residues in blocks.
type kind uint8

const (
	wide     kind = iota // eight in radix 2^52
	lowWide              // the same, modulo the radix to their count of digits
	oddWords             // eight of a WordRing
	lowWords             // eight modulo B
	scalar               // one of a power.Ring
)

// A Ring computes on blocks of residues. It is safe to share.
type Ring struct {
	kind          kind
	lanes, digits int
	moduli        []Word // one of m words, or one for each lane
	words         int    // in a modulus
	one           []Word // a block of ones

	table    []Word // wide: the moduli as the kernels take them; lowWide: zeros
	rSquared []Word // wide, in a Modulus: a block of R² mod m

	word   power.WordRing
	scalar *power.Ring
}

// digitsFor returns the digits that make R ≥ 4m.
func digitsFor(m []Word) int { return (nat.BitLen(m) + 2 + word.DigitBits - 1) / word.DigitBits }

// Suits reports whether the tier has kernels for eight residues of a modulus like m at once.
func Suits(m []Word) bool {
	const mostOnARM64 = 28 // words, past which its single products are the faster
	return threshold.Lanes.Reached(len(m)) && digitsFor(m) <= word.LanesDigits && (asm.Active() != asm.ARM64 || len(m) <= mostOnARM64)
}

// InitEach prepares r, in memory from s, for one modulus of so many words, or one in each lane. They are odd and in
// rising order, and [Suits] holds for the last. They are in s too.
func (r *Ring) InitEach(s *word.Scratch, moduli []Word, words int) {
	digits := digitsFor(moduli[len(moduli)-words:])
	r.initWide(s, moduli, words, digits, s.Take((3*digits+1)*Width))
}

func (r *Ring) initWide(s *word.Scratch, moduli []Word, words, digits int, memory []Word) {
	r.kind, r.lanes, r.digits, r.moduli, r.words = wide, Width, digits, moduli, words
	r.one, r.table = memory[:r.Block()], memory[r.Block():]
	for lane := range Width {
		m := r.modulus(lane)
		r.table[lane] = -word.Inverse(m[0]) & digitMask
		r.putDigits(r.one, lane, m)
		for i := range digits {
			digit, at := r.one[i*Width+lane], (1+2*i)*Width+lane
			r.table[at], r.table[at+Width] = digit, Word(math.Float64bits(float64(int64(digit))))
		}
	}
	r.fill(s, r.one, []Word{1})
}

// newOddRing returns a ring for the odd m > 1, which it refers to. If narrow, it has a single lane.
func newOddRing(s *word.Scratch, m []Word, narrow bool) *Ring {
	r := &Ring{moduli: m, words: len(m)}
	switch {
	case !narrow && Suits(m):
		digits := digitsFor(m)
		r.initWide(s, m, len(m), digits, make([]Word, (3*digits+1)*Width))
		r.rSquared = make([]Word, r.Block())
		mark := s.Mark()
		unit := s.Take(len(m))
		power.Scale(s, unit, []Word{1}, m, r.shift())
		r.fill(s, r.rSquared, unit)
		s.Release(mark)
		return r
	case !narrow && len(m) == 1:
		r.kind, r.lanes, r.digits, r.word = oddWords, Width, 1, power.NewWordRing(m[0])
	default:
		r.scalar = new(power.Ring)
		r.scalar.Init(s, nil, m)
		r.kind, r.lanes, r.digits = scalar, 1, r.scalar.Size()
	}
	return r.withOnes(s)
}

// newLowRing returns a ring for 2^twos or a higher power of two. If narrow, it has no digits in radix 2^52.
func newLowRing(s *word.Scratch, twos uint, narrow bool) *Ring {
	n, digits := nat.WordsFor(uint64(twos)), int((twos+word.DigitBits-1)/word.DigitBits)
	r := &Ring{kind: lowWords, lanes: Width, digits: n, words: n}
	switch {
	case n == 1:
	case !narrow && threshold.Lanes.Reached(n) && digits <= word.LanesStrip:
		r.kind, r.digits, r.table = lowWide, digits, make([]Word, (2*digits+1)*Width)
	default:
		r.kind, r.lanes, r.scalar = scalar, 1, new(power.Ring)
		r.scalar.InitLow(n)
	}
	return r.withOnes(s)
}

func (r *Ring) withOnes(s *word.Scratch) *Ring {
	r.one = make([]Word, r.Block())
	r.fill(s, r.one, []Word{1})
	return r
}

// Block returns the words in a block.
func (r *Ring) Block() int { return r.lanes * r.digits }

// size returns the words in the blocks that hold count residues.
func (r *Ring) size(count int) int { return (count + r.lanes - 1) / r.lanes * r.Block() }

// index returns where the lowest digit of residue i lies.
func (r *Ring) index(i int) int {
	lane := i & (r.lanes - 1)
	return (i-lane)*r.digits + lane
}

func (r *Ring) shift() uint { return uint(r.digits) * word.DigitBits }

func (r *Ring) modulus(i int) []Word {
	if len(r.moduli) == r.words {
		return r.moduli
	}
	return r.moduli[i%Width*r.words:][:r.words]
}

// An operation acts on each residue.
type operation uint8

const (
	add operation = iota
	sub
	mul
)

// cost returns about how many cycles an operation takes on a block.
func (r *Ring) cost(op operation) int {
	const longestCounted = 1 << 12
	digits := min(r.digits, longestCounted)
	if op == mul {
		return 4*digits*digits + 16
	}
	return 4*digits + 16
}

// apply sets z to the sums, differences or products of x and y. y has as many blocks, or one. z may be x or y.
func (r *Ring) apply(s *word.Scratch, op operation, z, x, y []Word) {
	const cyclesPerCall = 1 << 17
	repeated, step := len(y) < len(z), len(z)
	if r.kind == scalar {
		step = r.digits
	} else if step > cyclesPerCall/(4*word.LanesDigits) {
		step = max(1, cyclesPerCall/r.cost(op)) * r.Block()
	}
	for len(z) > step {
		if repeated {
			r.applyOnce(s, op, z[:step], x[:step], y)
		} else {
			r.applyOnce(s, op, z[:step], x[:step], y[:step])
			y = y[step:]
		}
		z, x = z[step:], x[step:]
	}
	if len(z) > 0 {
		r.applyOnce(s, op, z, x, y)
	}
}

// applyOnce is apply for one call of a kernel. Its stack check lets the runtime stop the goroutine.
func (r *Ring) applyOnce(s *word.Scratch, op operation, z, x, y []Word) {
	switch inDigits := r.table != nil; {
	case inDigits && op == mul:
		mark := s.Mark()
		switch t := s.Take((2*r.digits + word.LanesStrip) * Width); {
		case r.kind == lowWide:
			asm.LanesMulLow(z, x, y, r.table, t, r.digits)
		case word.Same(x, y):
			asm.LanesSqr(z, x, r.table, t, r.digits)
		default:
			asm.LanesMul(z, x, y, r.table, t, r.digits)
		}
		s.Release(mark)
	case inDigits && op == add:
		asm.LanesAdd(z, x, y, r.table, r.digits)
	case inDigits:
		asm.LanesSub(z, x, y, r.table, r.digits)
	case r.kind != scalar:
		r.applyToWords(op, z, x, y)
	case op == add:
		r.scalar.Add(z, x, y)
	case op == sub:
		r.scalar.Sub(z, x, y)
	case word.Same(x, y) && word.Same(z, x):
		r.scalar.Square(s, z, 1)
	default:
		r.scalar.Mul(s, z, x, y)
	}
}

func (r *Ring) applyToWords(op operation, z, x, y []Word) {
	ring, mask := r.word, -1
	if len(y) < len(z) {
		mask = Width - 1
	}
	switch z = z[:len(x)]; {
	case r.kind == oddWords && op == mul:
		for i, w := range x {
			z[i] = ring.Mul(w, y[i&mask])
		}
	case op == mul:
		for i, w := range x {
			z[i] = w * y[i&mask]
		}
	case op == add: // the zero WordRing adds and subtracts modulo B
		for i, w := range x {
			z[i] = ring.Add(w, y[i&mask])
		}
	default:
		for i, w := range x {
			z[i] = ring.Sub(w, y[i&mask])
		}
	}
}

// Square squares every residue of z count times.
func (r *Ring) Square(s *word.Scratch, z []Word, count int) {
	if r.kind == scalar {
		for ; len(z) > 0; z = z[r.digits:] {
			r.scalar.Square(s, z[:r.digits], count)
		}
		return
	}
	for range count {
		r.apply(s, mul, z, z, z)
	}
}

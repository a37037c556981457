package lanes

import (
	"math"
	"math/bits"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Exponents gives each residue of a vector its exponent. Those past the end of a list are 0.
type Exponents struct {
	words []Word
	edges []Word // where each starts, and the last ends; nil if words is the exponent of all
}

// Shared returns a copy of e, taken from s, as the exponent of every residue.
func Shared(s *word.Scratch, e []Word) Exponents { return Exponents{words: s.Clone(word.Trim(e))} }

// NewList returns an empty list, taken from s, with room for count exponents of so many words in all.
func NewList(s *word.Scratch, count, words int) Exponents {
	return Exponents{s.Take(words), append(s.Take(count + 1)[:0], 0)}
}

// Append adds a copy of e to a list.
func (es *Exponents) Append(e []Word) {
	e = word.Trim(e)
	end := es.edges[len(es.edges)-1]
	word.Copy(es.words[end:], e)
	es.edges = append(es.edges, end+Word(len(e)))
}

func (es *Exponents) at(i int) []Word {
	switch {
	case es.edges == nil:
		return es.words
	case i+1 < len(es.edges):
		return es.words[es.edges[i]:es.edges[i+1]]
	}
	return nil
}

// from returns the exponents from i on.
func (es *Exponents) from(i int) Exponents {
	if es.edges == nil {
		return *es
	}
	return Exponents{es.words, es.edges[i:]}
}

// measure returns the greatest bit length of the first count exponents, and how many one bits the different ones have.
func (es *Exponents) measure(count int) (length int, ones float64) {
	if es.edges == nil {
		count = 1
	}
	for i := range count {
		e, n := es.at(i), 0
		for _, w := range e {
			n += bits.OnesCount64(uint64(w))
		}
		length, ones = max(length, nat.BitLen(e)), ones+float64(n)
	}
	return length, ones
}

// mostTableWords bounds the memory of a table of powers or of buckets.
const mostTableWords = 1 << 21

// cheapest returns the width of window that costs least, of those whose table of entries of so many words fits.
func cheapest(words int, cost func(width int, entries float64) float64) (width int, least float64) {
	least = math.Inf(1)
	for w := 1; w == 1 || words <= mostTableWords>>w; w++ {
		c := cost(w, float64(int(1)<<w))
		if c >= least && w > 3 {
			break
		}
		if c < least {
			width, least = w, c
		}
	}
	return width, least
}

// powers cuts x into rows as long as z, raises each residue to its exponent, and sets z to the product of the rows. With
// one row, z may be x.
//
// Exponents are read from the top in windows of a fixed width, so that all lanes square together. Straus's method keeps a
// table of each base's powers. Pippenger's is for many rows: it multiplies each base into the bucket that its window names.
func (r *Ring) powers(s *word.Scratch, z, x []Word, es Exponents) {
	rows := float64(len(x) / len(z))
	length, ones := es.measure(len(x) / r.digits)
	if length == 0 {
		r.fillOnes(z)
		return
	}
	windows := func(width int) float64 { return float64((length-1)/width + 1) }
	tableWidth, byTable := cheapest(len(x), func(w int, entries float64) float64 {
		return rows*(entries-2) + min(rows*windows(w), ones)
	})
	bucketWidth, byBuckets := cheapest(len(z), func(w int, entries float64) float64 { return windows(w) * (rows + 2*entries) })
	mark := s.Mark()
	if byBuckets < byTable {
		r.pippenger(s, z, x, &es, length, bucketWidth)
	} else {
		r.straus(s, z, x, &es, length, tableWidth)
	}
	s.Release(mark)
}

func (r *Ring) straus(s *word.Scratch, z, x []Word, es *Exponents, length, width int) {
	n := len(x)
	table, picked := s.Take(n<<width), s.Take(len(z))
	entry := func(i int) []Word { return table[i*n:][:n] }
	r.fillOnes(entry(0))
	word.Copy(entry(1), x)
	for i := 2; i < 1<<width; i++ {
		r.apply(s, mul, entry(i), entry(i/2), entry(i-i/2))
	}
	windows, started := s.Take(len(z)/r.digits), false
	for position := (length - 1) / width * width; position >= 0; position -= width {
		if started {
			r.Square(s, z, width)
		}
		for row := 0; row < n; row += len(z) {
			factor := picked
			switch alike := es.read(windows, row/r.digits, position, width); {
			case alike && windows[0] == 0:
				continue
			case alike:
				factor = entry(int(windows[0]))[row:][:len(z)]
			default:
				r.gather(picked, table[row:], n, windows)
			}
			if started {
				r.apply(s, mul, z, z, factor)
			} else {
				word.Copy(z, factor)
			}
			started = true
		}
	}
}

// read sets z to one window of each exponent from first on, and reports whether they are all alike.
func (es *Exponents) read(z []Word, first, position, width int) (alike bool) {
	mask := Word(1)<<width - 1
	if es.edges == nil {
		z[0] = bitsAt(es.words, uint(position)) & mask
		return true
	}
	words, edges, skip, shift := es.words, es.edges[min(first, len(es.edges)-1):], Word(position/word.Bits), uint(position)%word.Bits
	straddles, some, all := int(shift)+width > word.Bits, Word(0), mask
	for i := range z {
		var w Word
		if i+1 < len(edges) {
			if at, end := edges[i]+skip, edges[i+1]; at < end {
				if w = words[at] >> shift; straddles && at+1 < end {
					w |= words[at+1] << (-shift % word.Bits)
				}
			}
		}
		w &= mask
		z[i], some, all = w, some|w, all&w
	}
	return some == all
}

// gather takes each residue of z from the entry of the table that its window names.
func (r *Ring) gather(z, table []Word, entryWords int, windows []Word) {
	if r.lanes == 1 {
		for i, w := range windows {
			word.Copy(z[i*r.digits:][:r.digits], table[int(w)*entryWords+i*r.digits:])
		}
		return
	}
	for at := 0; len(windows) > 0; windows = windows[Width:] {
		w := (*[Width]Word)(windows)
		for end := at + r.Block(); at < end; at += Width {
			to, from, n := (*[Width]Word)(z[at:]), table[at:], Word(entryWords)
			to[0], to[1], to[2], to[3] = from[w[0]*n], from[w[1]*n+1], from[w[2]*n+2], from[w[3]*n+3]
			to[4], to[5], to[6], to[7] = from[w[4]*n+4], from[w[5]*n+5], from[w[6]*n+6], from[w[7]*n+7]
		}
	}
}

// pippenger needs a list of exponents. The product of bucket i to the power i is that of the running products from the top.
func (r *Ring) pippenger(s *word.Scratch, z, x []Word, es *Exponents, length, width int) {
	n := len(z)
	buckets, t, windows := s.Take(n<<width), s.Take(n), s.Take(n/r.digits)
	r.fillOnes(z)
	for position := (length - 1) / width * width; position >= 0; position -= width {
		r.fillOnes(buckets)
		for row := 0; row < len(x); row += n {
			if es.read(windows, row/r.digits, position, width) && windows[0] == 0 {
				continue
			}
			r.gather(t, buckets, n, windows)
			r.apply(s, mul, t, t, x[row:row+n])
			for i, w := range windows {
				at := r.index(i)
				r.move(buckets[int(w)*n+at:], t[at:])
			}
		}
		r.Square(s, z, width)
		r.fillOnes(t)
		for i := 1<<width - 1; i > 0; i-- {
			r.apply(s, mul, t, t, buckets[i*n:][:n])
			r.apply(s, mul, z, z, t)
		}
	}
}

// rowSize returns the words of as many blocks as keep the multipliers busy while each waits for its last product.
func (r *Ring) rowSize() int {
	const busyDigits = 16
	return max(1, busyDigits/r.digits) * r.Block()
}

// Raise sets each residue of z to the power of that of x.
func (r *Ring) Raise(s *word.Scratch, z, x []Word, es Exponents) {
	for at, step := 0, r.rowSize(); at < len(z); at += step {
		end := min(at+step, len(z))
		r.powers(s, z[at:end], x[at:end], es.from(at/r.digits))
	}
}

package word

import (
	"math/bits"
	"sync"
	"unsafe"
)

// Scratch is a stack of temporary words for one goroutine. The zero value is ready and costs nothing until the first
// Take. An operation declares one, hands it down and frees it; each callee releases what it took:
//
//	mark := s.Mark()
//	t := s.Take(n)
//	…
//	s.Release(mark)
type Scratch struct {
	top   *chunk
	used  int    // words of top that are taken
	spare *chunk // released, and kept until Free so that later steps reuse them whatever their size
}

// A Mark is a height of a Scratch.
type Mark struct {
	top  *chunk
	used int
}

type chunk struct {
	words []Word
	class int
	below *chunk
}

const (
	lineWords = 8 // a cache line, and an AVX-512 vector

	// Chunk sizes rise from 2^smallestLog words in classesPerOctave steps for each doubling.
	smallestLog      = 14
	classesPerOctave = 4
)

// pools holds idle chunks by size. Small operations never touch the large classes, so the collector empties those
// soon after a huge operation ends.
var pools [(40 - smallestLog) * classesPerOctave]sync.Pool

// A decoy fills the slot that a pool keeps private to each processor. A large chunk left there would be allocated again
// whenever its goroutine had moved.
type decoy struct{}

func classWords(class int) int {
	return (classesPerOctave + class%classesPerOctave) << (smallestLog - 2 + class/classesPerOctave)
}

// classFor returns the smallest class that holds n words.
func classFor(n int) int {
	if n <= 1<<smallestLog {
		return 0
	}
	log := bits.Len(uint(n-1)) - 1
	return (log-smallestLog)*classesPerOctave + (n-1)>>(log-2) - classesPerOctave + 1
}

// Take returns n words that hold rubbish and start on a 64-byte boundary.
func (s *Scratch) Take(n int) []Word {
	if s.top == nil || n > len(s.top.words)-s.used {
		s.push(n)
	}
	start := s.used
	s.used += wholeLines(n)
	return s.top.words[start : start+n : start+n]
}

func wholeLines(n int) int { return (n + lineWords - 1) &^ (lineWords - 1) }

// TakeZeros returns n zero words.
func (s *Scratch) TakeZeros(n int) []Word {
	z := s.Take(n)
	Clear(z)
	return z
}

// Clone returns a copy of x.
func (s *Scratch) Clone(x []Word) []Word {
	z := s.Take(len(x))
	Copy(z, x)
	return z
}

// Mark returns the current height.
func (s *Scratch) Mark() Mark { return Mark{s.top, s.used} }

// Release gives back everything taken since the mark.
func (s *Scratch) Release(mark Mark) {
	if s.top != mark.top {
		s.popTo(mark)
		return
	}
	s.used = mark.used
}

// Free gives back everything. The Scratch may be used again.
func (s *Scratch) Free() {
	if s.top != nil || s.spare != nil {
		s.drain()
	}
}

func (s *Scratch) push(n int) {
	c := s.takeSpare(n)
	if c == nil {
		c = idleChunk(classFor(n))
	}
	c.below, s.top, s.used = s.top, c, 0
}

// takeSpare unlinks the smallest spare chunk that holds n words, if there is one.
func (s *Scratch) takeSpare(n int) (best *chunk) {
	var above *chunk
	for previous, c := (*chunk)(nil), s.spare; c != nil; previous, c = c, c.below {
		if len(c.words) >= n && (best == nil || c.class < best.class) {
			above, best = previous, c
		}
	}
	switch {
	case above != nil:
		above.below = best.below
	case best != nil:
		s.spare = best.below
	}
	return best
}

// idleChunk returns a chunk of the class, or an idle one of up to twice its size.
func idleChunk(class int) *chunk {
	for larger := class; larger <= class+classesPerOctave; larger++ {
		for idle := pools[larger].Get(); idle != nil; idle = pools[larger].Get() {
			if c, ok := idle.(*chunk); ok {
				return c
			}
		}
	}
	return newChunk(classWords(class), class)
}

func newChunk(n, class int) *chunk {
	words := make([]Word, n+lineWords)
	skip := int(-uintptr(unsafe.Pointer(&words[0])) / 8 % lineWords)
	return &chunk{words: words[skip : skip+n], class: class}
}

// popTo leaves a smallest bottom chunk in place, so that a loop of small callees never moves one.
func (s *Scratch) popTo(mark Mark) {
	for c := s.top; c != mark.top && (c.below != nil || c.class != 0); c = s.top {
		s.top, c.below, s.spare = c.below, s.spare, c
	}
	s.used = mark.used
}

func (s *Scratch) drain() {
	for _, c := range [...]*chunk{s.top, s.spare} {
		for c != nil {
			below := c.below
			c.below = nil
			if c.class > 0 {
				pools[c.class].Put(&decoy{})
			}
			pools[c.class].Put(c)
			c = below
		}
	}
	*s = Scratch{}
}

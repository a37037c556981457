package ntt

import (
	"math/bits"

	"github.com/numtower/numtower/internal/word"
)

// A job transforms its inputs, multiplies leaves into its outputs, and transforms those back. It works depth first, so
// a block goes forward, through its leaves and back while it is in the cache.
type job struct {
	Plan
	*tables
	room
	inputs                  [4 * MostSums]input
	outputs                 [MostSums]output
	inputCount, outputCount int
}

type input struct {
	x, points []word.Word
	// An operand that fills at most 2^-copied of the points passes through that many layers unchanged, as copies.
	copied int
}

// An output is z = a·b ± c·d, or a·b if c is nil.
type output struct {
	z, points  []word.Word
	a, b, c, d []word.Word
	subtract   bool
}

// addInput returns the points that will hold the transform of x.
func (j *job) addInput(s *word.Scratch, x []word.Word) []word.Word {
	for i := range j.inputCount {
		if word.Same(j.inputs[i].x, x) {
			return j.inputs[i].points
		}
	}
	copied := min(bits.Len(uint(j.points()/coefficients(len(x), j.width)))-1, j.layers-fewestLayers)
	if j.large(0) {
		copied = min(copied, j.sweepEnd(0)) // so that the copies of a point lie in its tile
	}
	j.inputs[j.inputCount] = input{hidden(x), s.Take(j.points() * lanes), copied}
	j.inputCount++
	return j.inputs[j.inputCount-1].points
}

func (j *job) addOutput(o output) {
	j.outputs[j.outputCount] = o
	j.outputCount++
}

func (j *job) run(s *word.Scratch) {
	j.tables = tablesFor(j.layers)
	if j.points() >= parallelPoints && j.large(0) {
		if threads := Threads(); threads > 1 {
			j.runParallel(s, threads)
			return
		}
	}
	mark := s.Mark()
	j.room = newRoom(s)
	if !j.large(0) { // or else each tile is split when its turn comes
		for i := range j.inputCount {
			j.split(&j.inputs[i], 0, j.points()>>j.inputs[i].copied)
		}
	}
	j.convolve(block{})
	for i := range j.outputCount {
		o := &j.outputs[i]
		j.finish(o, j.join(o, 0, j.joinedPoints(o)))
	}
	s.Release(mark)
}

// A room is the memory that a goroutine has to itself.
type room struct {
	twiddles []word.Word // those of one base block
	leaf     []word.Word // for MulLeaves, and for the odd words at the end of an operand
	product  []word.Word // one base block
}

func newRoom(s *word.Scratch) room {
	const largestDegree = 11
	return room{s.Take(twiddleWords << baseLayers), s.Take(3 * largestDegree * lanes), s.Take(basePoints * lanes)}
}

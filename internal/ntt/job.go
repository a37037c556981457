package ntt

import (
	"math/bits"

	"github.com/numtower/numtower/internal/word"
)

// A job transforms its inputs, multiplies leaves into its outputs, and transforms those back. It works depth first, so
// a block goes forward, through its leaves and back while it is in the cache.
//
// A job may go to other goroutines, so all that it points to escapes. Its operands are therefore no part of it: they
// are handed down as arguments, and so may stay on the caller's stack.
type job struct {
	Plan
	*tables
	room
	inputs                  [mostInputs]input
	outputs                 [MostSums]output
	inputCount, outputCount int
}

const mostInputs = 4 * MostSums

type input struct {
	points []word.Word
	// An operand that fills at most 2^-copied of the points passes through that many layers unchanged, as copies.
	copied int
}

// An output is z = a·b ± c·d, or a·b if c is nil.
type output struct {
	z, points  []word.Word
	a, b, c, d []word.Word
	subtract   bool
}

// addInput has the transform of an operand of n words go to points, which it returns.
func (j *job) addInput(n int, points []word.Word) []word.Word {
	copied := min(bits.Len(uint(j.points()/coefficients(n, j.width)))-1, j.layers-fewestLayers)
	if j.large(0) {
		copied = min(copied, j.sweepEnd(0)) // so that the copies of a point lie in its tile
	}
	j.inputs[j.inputCount] = input{points, copied}
	j.inputCount++
	return points
}

// newInput is addInput with points from s.
func (j *job) newInput(s *word.Scratch, n int) []word.Word {
	return j.addInput(n, s.Take(j.points()*lanes))
}

func (j *job) addOutput(o output) {
	j.outputs[j.outputCount] = o
	j.outputCount++
}

// run does the job, given the operand of each input.
func (j *job) run(s *word.Scratch, operands ...[]word.Word) {
	j.tables = tablesFor(j.layers)
	if j.points() >= parallelPoints && j.large(0) {
		if threads := Threads(); threads > 1 {
			j.runParallel(s, threads, operands)
			return
		}
	}
	mark := s.Mark()
	j.room = newRoom(s)
	if !j.large(0) { // or else each tile is split when its turn comes
		for i, x := range operands {
			j.split(&j.inputs[i], x, 0, j.points()>>j.inputs[i].copied)
		}
	}
	j.convolve(block{}, operands)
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

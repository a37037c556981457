package ntt

import (
	"sync"
	"sync/atomic"

	"github.com/numtower/numtower/internal/word"
)

// parallelPoints is the least N that is shared between goroutines. Tests lower it.
var parallelPoints = 1 << 14

// parallelWords returns the length of result from which a product uses [Threads].
func parallelWords() int { return parallelPoints / groupPoints * wideBytes }

// tasksPerWorker keeps the goroutines level when one of them is held up.
const tasksPerWorker = 8

// A crew is one job, copied for each worker with a room of its own. The first worker is the caller's goroutine.
type crew []job

// each runs tasks 0 to n-1 and waits for them. A free worker takes a run of them, since the kernels fetch ahead from one
// task into the next; the runs shorten as the work runs out.
func (c crew) each(n int, task func(w *job, i int)) {
	var next atomic.Int64
	work := func(w *job) {
		for from := next.Load(); from < int64(n); from = next.Load() {
			to := from + 1 + (int64(n)-from-1)/int64(2*len(c))
			if next.CompareAndSwap(from, to) {
				for i := from; i < to; i++ {
					task(w, int(i))
				}
			}
		}
	}
	var others sync.WaitGroup
	for i := 1; i < min(len(c), n); i++ {
		others.Go(func() { work(&c[i]) })
	}
	work(&c[0])
	others.Wait()
}

// share returns part i of n of a run of points, cut between groups.
func share(points, i, n int) (from, to int) {
	size := (points + n*groupPoints - 1) / (n * groupPoints) * groupPoints
	return min(i*size, points), min((i+1)*size, points)
}

// runParallel shares out the tiles of the first sweeps, then the blocks that they leave, and then the tiles again.
func (j *job) runParallel(s *word.Scratch, threads int, operands [][]word.Word) {
	const workersAtLeast = 4 // that parallelPoints can keep busy
	mark := s.Mark()
	c := make(crew, min(threads, workersAtLeast*(j.points()/parallelPoints)))
	for i := range c {
		c[i] = *j
		c[i].room = newRoom(s)
	}
	c.convolve(0, j.sharedCopies(s, operands))
	c.join(tasksPerWorker * len(c))
	s.Release(mark)
}

// sharedCopies returns the operands in memory that other goroutines may read, which a stack is not. The first result
// is written last of all, so it holds those that fit, and s the others.
func (j *job) sharedCopies(s *word.Scratch, operands [][]word.Word) [][]word.Word {
	copies, idle := make([][]word.Word, len(operands)), j.outputs[0].z
	for i, x := range operands {
		if len(x) <= len(idle) {
			copies[i], idle = idle[:len(x)], idle[len(x):]
		} else {
			copies[i] = s.Take(len(x))
		}
		word.Copy(copies[i], x)
	}
	return copies
}

// convolve works on all the blocks of one depth.
func (c crew) convolve(depth int, operands [][]word.Word) {
	plan, blocks := c[0].Plan, 1<<depth
	if blocks >= tasksPerWorker*len(c) || !plan.large(depth) {
		c.each(blocks, func(w *job, i int) { w.convolve(block{depth, i}, operands) })
		return
	}
	tiles, _ := plan.tiles(depth)
	sweep := func(d direction) {
		c.each(blocks*tiles, func(w *job, i int) { w.sweep(d, block{depth, i / tiles}, i%tiles, operands) })
	}
	sweep(forward)
	c.convolve(plan.sweepEnd(depth), nil)
	sweep(inverse)
}

// join starts each part of an output with no carry, and then adds the carries in.
func (c crew) join(parts int) {
	j := &c[0]
	carries := make([]carry, j.outputCount*parts)
	c.each(len(carries), func(w *job, i int) {
		o := &j.outputs[i/parts]
		from, to := share(j.joinedPoints(o), i%parts, parts)
		carries[i] = w.join(o, from, to)
	})
	for k := range j.outputCount {
		o := &j.outputs[k]
		var last carry
		for i, own := range carries[k*parts : (k+1)*parts] {
			if from, to := share(j.joinedPoints(o), i, parts); from < to {
				last = own.plus(last.addTo(o.z[j.wordsBefore(from):min(j.wordsBefore(to), len(o.z))]))
			}
		}
		j.finish(o, last)
	}
}

package suite

import (
	"math/big"

	"github.com/numtower/numtower/bench/internal/workload"
)

// AddIntegerWorkloads offers the workloads that a machine of integers can run, the ledger in cents among them.
func (l Library) AddIntegerWorkloads(machine func(registers int) workload.Integers) {
	for name, work := range map[string]func(workload.Integers, int) workload.Result{
		"pi": workload.Pi, "fibonacci": workload.Fibonacci, "factorial": workload.Factorial, "lucas-lehmer": workload.LucasLehmer,
	} {
		l.Ops[name] = func(in Input) (Runner, error) {
			m := machine(workload.IntegerRegisters)
			return repeat(work, m, in.Size, m.Free), nil
		}
	}
	l.Ops["ledger"] = func(in Input) (Runner, error) {
		m := machine(workload.CentsRegisters)
		return repeat(workload.Ledger, workload.CentsBook(m), in.Size, m.Free), nil
	}
}

// AddRationalWorkloads offers the workloads that a machine of fractions can run. They are also its side of the
// same loops on tower.Var.
func (l Library) AddRationalWorkloads(machine func(registers int) workload.Rationals) {
	l.Ops["harmonic"] = func(in Input) (Runner, error) {
		m := machine(workload.HarmonicRegisters)
		return repeat(workload.Harmonic, m, in.Size, m.Free), nil
	}
	l.Ops["hilbert"] = func(in Input) (Runner, error) {
		m := machine(workload.HilbertRegisters(in.Size))
		return repeat(workload.Hilbert, m, in.Size, m.Free), nil
	}
	l.Ops["var-harmonic"], l.Ops["var-hilbert"] = l.Ops["harmonic"], l.Ops["hilbert"]
}

func repeat[M any](work func(M, int) workload.Result, machine M, size int, free func()) Runner {
	var result workload.Result
	return Runner{
		Run: func(from, to int) {
			for range to - from {
				result = work(machine, size)
			}
		},
		Result: func() string { return result() },
		Free:   free,
	}
}

// IntFuncs is a library's arithmetic on big.Int.
type IntFuncs struct {
	Add, Sub, Mul, Quo func(z, x, y *big.Int) *big.Int
	Sqrt               func(z, x *big.Int) *big.Int
	Text               func(x *big.Int, base int) string
}

// BigFuncs is math/big's own.
var BigFuncs = IntFuncs{(*big.Int).Add, (*big.Int).Sub, (*big.Int).Mul, (*big.Int).Quo, (*big.Int).Sqrt, (*big.Int).Text}

// Machine returns that many registers of big.Int, which f works on. Shifts are math/big's.
func (f IntFuncs) Machine(registers int) workload.Integers {
	return &intMachine{f: f, r: make([]big.Int, registers)}
}

type intMachine struct {
	inGo
	f     IntFuncs
	r     []big.Int
	small big.Int
}

func (m *intMachine) Set(z int, v int64)       { m.r[z].SetInt64(v) }
func (m *intMachine) Add(z, x, y int)          { m.f.Add(&m.r[z], &m.r[x], &m.r[y]) }
func (m *intMachine) Sub(z, x, y int)          { m.f.Sub(&m.r[z], &m.r[x], &m.r[y]) }
func (m *intMachine) Mul(z, x, y int)          { m.f.Mul(&m.r[z], &m.r[x], &m.r[y]) }
func (m *intMachine) Quo(z, x, y int)          { m.f.Quo(&m.r[z], &m.r[x], &m.r[y]) }
func (m *intMachine) MulInt(z, x int, v int64) { m.f.Mul(&m.r[z], &m.r[x], m.small.SetInt64(v)) }
func (m *intMachine) Sqrt(z, x int)            { m.f.Sqrt(&m.r[z], &m.r[x]) }
func (m *intMachine) Lsh(z, x int, n uint)     { m.r[z].Lsh(&m.r[x], n) }
func (m *intMachine) Rsh(z, x int, n uint)     { m.r[z].Rsh(&m.r[x], n) }
func (m *intMachine) Swap(x, y int)            { m.r[x], m.r[y] = m.r[y], m.r[x] }
func (m *intMachine) BitLen(x int) int         { return m.r[x].BitLen() }
func (m *intMachine) Text(x, base int) string  { return m.f.Text(&m.r[x], base) }

func (m *intMachine) AddFirst(z, count int) {
	for i := range count {
		m.f.Add(&m.r[z], &m.r[z], &m.r[i])
	}
}

// inGo is part of every machine that queues nothing, and whose memory the garbage collector frees.
type inGo struct{}

func (inGo) Flush() {}
func (inGo) Free()  {}

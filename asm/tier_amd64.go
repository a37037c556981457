//go:build !purego

package asm

import "golang.org/x/sys/cpu"

// assemblyTiers is held against the instructions of the kernels, by a test in gen_asm.
func assemblyTiers() []Tier {
	x := &cpu.X86
	hasADX := x.HasBMI1 && x.HasBMI2 && x.HasLZCNT && x.HasPOPCNT && x.HasADX && x.HasAVX && x.HasAVX2 && x.HasFMA
	hasIFMA := x.HasAVX512F && x.HasAVX512BW && x.HasAVX512DQ && x.HasAVX512VL && x.HasAVX512VBMI && x.HasAVX512IFMA
	switch {
	case hasADX && hasIFMA:
		return []Tier{ADX, IFMA}
	case hasADX:
		return []Tier{ADX}
	}
	return nil
}

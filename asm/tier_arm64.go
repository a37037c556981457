//go:build !purego

package asm

func assemblyTiers() []Tier { return []Tier{ARM64} }

//go:build !purego

package asm

import (
	"os"
	"runtime"

	"golang.org/x/sys/cpu"

	"github.com/numtower/numtower/internal/word"
)

func assemblyTiers() []Tier { return []Tier{ARM64} }

// narrowCore is read by the entry points of the kernels that have a body for narrow cores.
var narrowCore = &word.NarrowCore

func init() {
	var id uint64
	// Linux answers for the register where it reports the feature. Elsewhere reading it may fault.
	if (runtime.GOOS == "linux" || runtime.GOOS == "android") && cpu.ARM64.HasCPUID {
		id = mainID()
	}
	*narrowCore = startsNarrow(os.Getenv("NUMTOWER_CORE"), id)
}

func startsNarrow(requested string, mainID uint64) bool {
	return requested == "narrow" || requested != "wide" && isNarrow(mainID)
}

// mainID returns the register MIDR_EL1, which names the core.
func mainID() uint64

// isNarrow reports whether the core is one of Arm's whose multiplier takes several cycles for each half of a product.
func isNarrow(mainID uint64) bool {
	const (
		arm                                        = 0x41
		cortexA57, cortexA72, cortexA76, cortexA77 = 0xD07, 0xD08, 0xD0B, 0xD0D
		neoverseN1                                 = 0xD0C
	)
	switch implementer, part := mainID>>24&0xFF, mainID>>4&0xFFF; part {
	case cortexA57, cortexA72, cortexA76, cortexA77, neoverseN1:
		return implementer == arm
	}
	return false
}

package main

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"time"
)

// ratio reports how many times as fast pisot is as a peer. A target of 0 is none.
func (r *rig) ratio(job string, ours time.Duration, peer string, theirs time.Duration, atLeast float64) {
	ratio, target := float64(theirs)/float64(ours), ""
	if atLeast > 0 {
		target = verdict("≥ "+figure(atLeast)+"×", ratio >= atLeast)
	}
	fmt.Printf("| %s | %s | %s | %s | %s× | %s |\n", job, duration(ours), peer, duration(theirs), figure(ratio), target)
}

// ceiling reports a figure of pisot alone, such as its memory, against its bound.
// A bound of 0 is none.
func (r *rig) ceiling(job string, value, atMost float64, unit string) {
	target := ""
	if atMost > 0 {
		target = verdict("≤ "+figure(atMost), value <= atMost)
	}
	fmt.Printf("| %s | %s %s | | | | %s |\n", job, figure(value), unit, target)
}

func verdict(target string, met bool) string {
	if met {
		return target
	}
	return target + " **missed**"
}

// figure keeps three significant digits, and all before the point.
func figure(value float64) string {
	if value >= 100 {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	return strconv.FormatFloat(value, 'g', 3, 64)
}

func duration(d time.Duration) string {
	value := float64(d)
	for _, unit := range []string{"ns", "µs", "ms"} {
		if value < 1000 {
			return figure(value) + " " + unit
		}
		value /= 1000
	}
	return figure(value) + " s"
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if model := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); model != nil {
		return string(model[1])
	}
	return runtime.GOARCH
}

func (r *rig) versions() (string, error) {
	gp, err := r.program("", "gp", "--version-short")
	if err != nil {
		return "", err
	}
	fplll, err := r.program("", "fplll", "--version")
	if err != nil {
		return "", err
	}
	libraries, err := r.driver("versions")
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("PARI/GP %s, %s, %s", strings.TrimSpace(gp.stdout), firstLine(fplll.stdout), strings.TrimSpace(libraries.stdout)), nil
}

package machine

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"syscall"
)

func physicalMemory() int64 {
	bytes := cgroupMemory(os.DirFS("/"))
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) == nil {
		bytes = min(bytes, int64(info.Totalram)*int64(info.Unit))
	}
	return bytes
}

// cgroupMemory returns the least limit of the process's cgroup and of those above
// it, in either version of the hierarchy.
func cgroupMemory(root fs.FS) int64 {
	least := int64(Unbounded)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // without the file there is no limit
	for line := range strings.Lines(string(groups)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		mount, file := "sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		for group = path.Join("/", group); ; group = path.Dir(group) {
			text, _ := fs.ReadFile(root, path.Join(mount, group, file)) // a container sees only some of them
			if bytes, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				least = min(least, bytes)
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}

// spaceLimits are "ulimit -v" and "ulimit -d", each with the field of
// /proc/self/statm that counts the pages which it applies to.
var spaceLimits = []struct{ resource, field int }{{syscall.RLIMIT_AS, 0}, {syscall.RLIMIT_DATA, 5}}

func limitOf(resource int) int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) != nil {
		return Unbounded
	}
	return int64(min(limit.Cur, Unbounded))
}

// addressRoom returns what the limits leave. The Go runtime reserves more than a
// gigabyte of addresses as it starts.
func addressRoom() int64 {
	room := int64(Unbounded)
	for _, space := range spaceLimits {
		limit := limitOf(space.resource)
		if limit == Unbounded {
			continue
		}
		statm, _ := os.ReadFile("/proc/self/statm") // without it, nothing counts as used
		if fields := strings.Fields(string(statm)); space.field < len(fields) {
			pages, _ := strconv.ParseInt(fields[space.field], 10, 64)
			limit -= pages * int64(os.Getpagesize())
		}
		room = min(room, max(limit, 0))
	}
	return room
}

// AllocationsCanFail reports whether a limit on address space or data is set. Past
// one, the Go runtime ends the process with a stack dump.
func AllocationsCanFail() bool {
	return limitOf(syscall.RLIMIT_AS) != Unbounded || limitOf(syscall.RLIMIT_DATA) != Unbounded
}

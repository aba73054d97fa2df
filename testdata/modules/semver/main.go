package main

import (
	"encoding/json"
	"fmt"
	"sort"

	"github.com/Masterminds/semver/v3"
)

func main() {
	var versions semver.Collection
	for _, text := range []string{"1.2.3", "v1.0", "2.0.0-rc.1+build.5", "2.0.0-rc.10", "0.4.2", "1.x", "18446744073709551615.0.0"} {
		if v, err := semver.NewVersion(text); err != nil {
			fmt.Println(text, err)
		} else {
			versions = append(versions, v)
		}
	}
	sort.Sort(versions)
	fmt.Println(versions)
	for _, text := range []string{">= 1.2, < 3.0.0-0", "^0.4 || ~1.0.x", "1.1 - 1.4.5", "!= 1.2.3", "about 1"} {
		constraint, err := semver.NewConstraint(text)
		if err != nil {
			fmt.Println(err)
			continue
		}
		for _, v := range versions {
			fmt.Print(constraint.Check(v), " ")
		}
		fmt.Println(constraint.Validate(versions[2]))
	}
	var release struct{ Version *semver.Version }
	fmt.Println(json.Unmarshal([]byte(`{"version": "3.1.4-beta"}`), &release), release.Version.IncMinor())
}

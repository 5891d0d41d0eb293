package theme

import (
	"fmt"
	"math"
	"strconv"
)

// StyleSheet is the path of the theme's styles.
const StyleSheet = "-/site.css"

// withAccent adds a colour to a style sheet, made darker for light pages and
// lighter for dark ones until text in it is easy to read.
func withAccent(read func() ([]byte, error), accent string) func() ([]byte, error) {
	return func() ([]byte, error) {
		css, err := read()
		c := parseColour(accent)
		onLight := c.blended(0, func(luminance float64) bool { return luminance <= 0.12 })
		onDark := c.blended(1, func(luminance float64) bool { return luminance >= 0.42 })
		return fmt.Appendf(css, "\n:root { --accent: %s }\n@media screen and (prefers-color-scheme: dark) { :root { --accent: %s } }\n", onLight, onDark), err
	}
}

// colour is red, green and blue, from 0 to 1.
type colour [3]float64

func parseColour(hex string) (c colour) {
	digits := hex[1:]
	width := len(digits) / 3
	for i := range c {
		n, _ := strconv.ParseUint(digits[i*width:(i+1)*width], 16, 8)
		c[i] = float64(n) / float64(int(1)<<(4*width)-1)
	}
	return c
}

func (c colour) blended(towards float64, enough func(luminance float64) bool) colour {
	for !enough(c.luminance()) {
		for i := range c {
			c[i] += (towards - c[i]) * 0.03
		}
	}
	return c
}

// luminance is WCAG's relative luminance, with a plain gamma curve.
func (c colour) luminance() float64 {
	return 0.2126*math.Pow(c[0], 2.2) + 0.7152*math.Pow(c[1], 2.2) + 0.0722*math.Pow(c[2], 2.2)
}

func (c colour) String() string {
	return fmt.Sprintf("#%02x%02x%02x", int(c[0]*255+0.5), int(c[1]*255+0.5), int(c[2]*255+0.5))
}

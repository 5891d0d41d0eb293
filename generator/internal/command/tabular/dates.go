package tabular

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"ldsite/generator/internal/base/locale"
)

var (
	timeOfDay = regexp.MustCompile(`(?i)[ T]+(\d\d?):(\d\d)(?::(\d\d))?(?:\.0+)?\s*([ap]m)?$`)
	yearFirst = regexp.MustCompile(`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$|^(\d{4})(\d\d)(\d\d)$`)
	yearLast  = regexp.MustCompile(`^(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)$`)
	dayMonth  = regexp.MustCompile(`^(?:\pL+, )?(\d\d?)(?:st|nd|rd|th)?[-. ]+(\pL+)[-., ]+(\d{4}|\d\d)$`)
	monthDay  = regexp.MustCompile(`^(?:\pL+, )?(\pL+)[. ]+(\d\d?)(?:st|nd|rd|th)?[, ]+(\d{4})$`)
	serial    = regexp.MustCompile(`^[1-6]\d{4}$`)
)

// readings returns each date that a cell may mean, in ISO 8601, with the day
// before the month first. Dots mean that order.
func readings(cell string) (dates []string) {
	clock := ""
	if m := timeOfDay.FindStringSubmatch(cell); m != nil {
		hour, _ := strconv.Atoi(m[1])
		if m[4] != "" {
			hour = hour%12 + 12*strings.Count(strings.ToLower(m[4]), "p")
		}
		cell, clock = strings.TrimSuffix(cell, m[0]), strings.TrimPrefix(fmt.Sprintf("T%02d:%s:%02s", hour, m[2], m[3]), "T00:00:00")
	}
	add := func(year, month, day string) {
		years := []string{year}
		if len(year) == 2 {
			years = []string{"19" + year, "20" + year}
		}
		for _, year := range years {
			if t, err := time.Parse("2006-1-2", year+"-"+month+"-"+day); err == nil && !slices.Contains(dates, t.Format(time.DateOnly)+clock) {
				dates = append(dates, t.Format(time.DateOnly)+clock)
			}
		}
	}
	if m := yearFirst.FindStringSubmatch(cell); m != nil {
		add(m[1]+m[4], m[2]+m[5], m[3]+m[6])
	} else if m := yearLast.FindStringSubmatch(cell); m != nil {
		if add(m[4], m[3], m[1]); m[2] != "." {
			add(m[4], m[1], m[3])
		}
	} else if m := dayMonth.FindStringSubmatch(cell); m != nil {
		add(m[3], strconv.Itoa(locale.Month(m[2])), m[1])
	} else if m := monthDay.FindStringSubmatch(cell); m != nil {
		add(m[3], strconv.Itoa(locale.Month(m[1])), m[2])
	} else if days, _ := strconv.Atoi(cell); serial.MatchString(cell) {
		// A date that lost its format is Excel's count of days.
		dates = []string{time.Date(1899, 12, 30+days, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)}
	}
	return dates
}

// narrow settles whether the day or the month comes first by the other cells of
// the column, if they all agree.
func (t *table) narrow(dates []string, c *column) []string {
	if len(dates) != 2 || dates[0][:4] != dates[1][:4] {
		return dates
	}
	if c.order == nil {
		c.order = map[int]bool{}
		for _, r := range t.rows {
			if m := yearLast.FindStringSubmatch(timeOfDay.ReplaceAllString(r.cell(c.index), "")); m != nil && m[2] != "." {
				for order, part := range []string{m[1], m[3]} {
					if day, _ := strconv.Atoi(part); day > 12 {
						c.order[order] = true
					}
				}
			}
		}
	}
	for order := range c.order {
		if len(c.order) == 1 {
			return dates[order : order+1]
		}
	}
	return dates
}

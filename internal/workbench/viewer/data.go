package viewer

import (
	"errors"
	"math"
	"slices"

	"taxi/internal/graph"
	"taxi/internal/workbench/check"
	"taxi/internal/workbench/springs"
	"taxi/internal/workbench/survey"
)

// roadLength is the median road in the page's whole-number coordinates. It keeps the leaves of a large star apart.
const roadLength = 2000

// A content is all that the page is told. Cities count from 0, and the lists are chosen to pack well.
type content struct {
	Name       string  `json:"name"`
	DaysBound  int     `json:"daysBound"`
	CostBound  string  `json:"costBound"` // as text, since JavaScript rounds large numbers
	RoadLength int     `json:"roadLength"`
	X          []int   `json:"x"`
	Y          []int   `json:"y"`
	Roads      []int32 `json:"roads"` // for each city, the gaps from it through its higher neighbours, and then 0
	Trips      []trip  `json:"trips"`
}

// A trip is an answer up to its first fault.
type trip struct {
	Name       string `json:"name"`
	Prestiges  []int  `json:"prestiges"`
	Start      int32  `json:"start"`      // -1 if the taxi never sets out
	Turns      []int  `json:"turns"`      // each step, as an index into the ascending neighbours of the city it leaves
	DaySteps   []int  `json:"daySteps"`   // how many steps each day has
	Fault      string `json:"fault"`      // "" for a valid answer
	FaultCity  int32  `json:"faultCity"`  // -1 if the fault names no city
	FaultAtEnd bool   `json:"faultAtEnd"` // it shows only once the drive is over
	OverLimit  string `json:"overLimit"`  // why an answer without a fault still earns nothing
}

func newContent(name string, in *check.Instance, entries []Entry) content {
	s := survey.New(in)
	c := content{Name: name, DaysBound: s.Bound.Days, CostBound: s.Bound.Cost.String(), RoadLength: roadLength}
	for city, place := range springs.Place(&s.Map) {
		c.X = append(c.X, int(math.Round(roadLength*real(place))))
		c.Y = append(c.Y, int(math.Round(roadLength*imag(place))))
		last := int32(city)
		for _, other := range s.Map.Near(int32(city)) {
			if other > last {
				c.Roads, last = append(c.Roads, other-last), other
			}
		}
		c.Roads = append(c.Roads, 0)
	}
	for _, entry := range entries {
		c.Trips = append(c.Trips, newTrip(in, &s.Map, entry))
	}
	return c
}

func newTrip(in *check.Instance, g *graph.Graph, entry Entry) trip {
	t := trip{Name: entry.Name, Prestiges: entry.Prestiges, Start: -1, Turns: []int{}, DaySteps: []int{}, FaultCity: -1}
	visits := math.MaxInt
	var fault check.Fault
	err := entry.Judge(in)
	if errors.As(err, &fault) {
		t.Fault, t.FaultCity, t.FaultAtEnd, visits = err.Error(), fault.City-1, fault.AtEnd, fault.Visits
	} else if errors.Is(err, check.ErrOverLimit) {
		t.OverLimit = err.Error()
	} else if err != nil {
		t.Fault = err.Error()
	}
	for _, day := range entry.Days {
		day = day[:min(len(day), visits)]
		if len(day) == 0 {
			break
		}
		visits -= len(day)
		if t.Start < 0 {
			t.Start = day[0] - 1
		}
		for i, city := range day[1:] {
			turn, _ := slices.BinarySearch(g.Near(day[i]-1), city-1)
			t.Turns = append(t.Turns, turn)
		}
		t.DaySteps = append(t.DaySteps, len(day)-1)
	}
	return t
}

/*
 * normalize.c
 *	  Canonical ordering and composition of code points.
 */
#include "core/unicode/normalize.h"

#define COMBINING_CLASSES 256

static uint8_t
combining_class(uint32_t point)
{
	return ana_char_info(point)->combining_class;
}

/*
 * A counting sort, since the usual insertion sort is quadratic on a letter
 * with thousands of marks.
 */
static void
sort_marks(uint32_t *marks, size_t count, uint32_t *spare)
{
	size_t place[COMBINING_CLASSES + 1] = {0};

	for (size_t i = 0; i < count; i++)
	{
		spare[i] = marks[i];
		place[combining_class(marks[i]) + 1]++;
		ana_poll_at(i);
	}
	for (int i = 1; i < COMBINING_CLASSES; i++)
		place[i] += place[i - 1];
	for (size_t i = 0; i < count; i++)
	{
		marks[place[combining_class(spare[i])]++] = spare[i];
		ana_poll_at(i);
	}
}

void
ana_order_marks(uint32_t *points, size_t count, uint32_t *spare)
{
	size_t run = 0;
	uint8_t previous = 0;
	bool sorted = true;

	for (size_t i = 0; i <= count; i++)
	{
		uint8_t current = i < count ? combining_class(points[i]) : 0;

		if (current == 0)
		{
			if (!sorted)
				sort_marks(points + run, i - run, spare);
			run = i + 1;
			sorted = true;
		}
		else if (current < previous)
			sorted = false;
		previous = current;
		ana_poll_at(i);
	}
}

size_t
ana_compose_points(uint32_t *points, size_t count,
				   bool (*allowed)(uint32_t, void *), void *context)
{
	uint32_t *starter = NULL;
	uint8_t previous = 0;
	size_t kept = 0;

	for (size_t i = 0; i < count; i++)
	{
		uint32_t point = points[i];
		uint8_t current = combining_class(point);

		ana_poll_at(i);
		if (starter && (previous == 0 || previous < current))
		{
			uint32_t composite = ana_compose(*starter, point);

			if (composite != 0 && (!allowed || allowed(composite, context)))
			{
				*starter = composite;
				continue;
			}
		}
		if (current == 0)
			starter = &points[kept];
		previous = current;
		points[kept++] = point;
	}
	return kept;
}

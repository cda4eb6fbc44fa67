import type { Status, StatusCounts } from '../../../shared/protocol'

export function countStatuses(items: Iterable<{ readonly status: Status }>): StatusCounts {
  const counts = { 'proved-complete': 0, 'proved-incomplete': 0, unchecked: 0, unfinished: 0, untried: 0 }
  for (const { status } of items) counts[status]++
  return counts
}

export function sumCounts(parts: Iterable<StatusCounts>): StatusCounts {
  const sum = countStatuses([])
  for (const part of parts) for (const status of Object.keys(sum) as Status[]) sum[status] += part[status]
  return sum
}

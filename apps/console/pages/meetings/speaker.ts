import { usePage } from '../../context/page-context';
import { samePerson } from '../../parts/people';

/** The one member for whom the caller may speak, as their seat names them. The secretary has none. */
export function useSpeaker(members: readonly string[] = []): string | undefined {
  const { client } = usePage();
  const { name } = client.caller;
  if (client.may('decide-item')) return undefined;
  return members.find((member) => samePerson(member, name)) ?? name;
}

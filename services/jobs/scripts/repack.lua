#!lua flags=allow-oom
-- Puts a smaller packing of a result in its place, unless the job has gone or holds another result.
if redis.call('HEXISTS', 'dw:dictionaries', args.dictionary) == 0 then return reply({lacks_dictionary = true}) end
local stored = redis.call('HGET', job_key(args.id), 'result')
local same = stored and redis.sha1hex(stored) == args.replaces
if same then write_fields(args.id) end
return reply({replaced = same})

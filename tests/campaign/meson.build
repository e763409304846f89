campaign = executable('campaign', 'campaign.cpp', dependencies: engine, include_directories: test_includes)
test('campaign', campaign, args: '300', suite: 'quick', timeout: 600)
